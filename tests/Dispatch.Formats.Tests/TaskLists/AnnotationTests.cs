using static Dispatch.Formats.Tests.TaskLists.Lists;
using static Dispatch.Formats.Tests.TaskLists.Xlsx;

namespace Dispatch.Formats.Tests.TaskLists;

public class AnnotationTests
{
    private const string LinksPart = "xl/worksheets/_rels/sheet0.xml.rels";

    private static readonly string Rows = Row("From", "To", "Item") + Row("pharmacy", "ward-a", "open") + Row("pharmacy", "ward-b");

    [Theory]
    [InlineData("comment")]
    [InlineData("hyperlink")]
    [InlineData("formula")]
    public void A_comment_or_a_hyperlink_is_named_and_tells_only_its_own_row_apart(string kind)
    {
        var first = Read(Annotated(kind, "order-1"));
        var second = Read(Annotated(kind, "order-2"));

        Assert.Contains(first.LeftOut, part => part.Text == "order-1");
        Assert.NotEqual(first.Tasks[0].Id, second.Tasks[0].Id);
        Assert.Equal(first.Tasks[1].Id, second.Tasks[1].Id);
        Assert.Equal(first.Tasks, Read(Annotated(kind, "order-1")).Tasks);
        const string Volatile = "volatileColumn=Item";
        Assert.Equal(Read(Annotated(kind, "order-1"), Volatile).Tasks, Read(Annotated(kind, "order-2"), Volatile).Tasks);
    }

    [Theory]
    [InlineData("Maandag", "", "", "the sheet's name 'Maandag'")]
    [InlineData("Maandag", "", "sheetName=Maandag", "")]
    [InlineData("Blad1", "<oddFooter>&amp;C&amp;12Page &amp;P</oddFooter>", "", "")]
    [InlineData("Blad1", "<oddHeader>&amp;CJansen</oddHeader>", "", "the header or footer of the page")]
    [InlineData("Blad1", "<hyperlink ref='A1' location='x'/>", "", "the hyperlink in row 1")]
    public void What_no_id_reflects_is_known(string name, string xml, string query, string uncompared) =>
        Assert.Equal(uncompared, string.Concat(Read(new Xlsx().Sheet(Rows, after: xml, name: name).ToBytes(), query).Uncompared));

    [Theory]
    [InlineData("sheetName=List")]
    [InlineData("volatileColumn=Item")]
    [InlineData("sheetName=List&volatileColumn=Item")]
    public void The_id_from_before_an_option_was_added_is_known(string query)
    {
        var file = new Xlsx().Sheet(Rows).ToBytes();
        Assert.Contains(Read(file).Tasks[0].Id, Read(file, query).EarlierIds.Select(earlier => earlier.Id));
    }

    [Theory]
    [InlineData("A/1", "A-1-")]
    [InlineData("OK 2026/17", "OK-2026-17-")]
    [InlineData("#12?", "12-")]
    [InlineData("for Mr Jansen", "list-")]
    public void An_order_number_leads_the_id_in_a_form_that_fits_a_URL(string number, string prefix) =>
        Assert.StartsWith(prefix, Read($"Order no;from;to\n{number};pharmacy;ward-a").Only().Id);

    private static byte[] Annotated(string kind, string text)
    {
        var book = new Xlsx();
        switch (kind)
        {
            case "comment":
                book.Parts[LinksPart] = "<R><Relationship Type='x/comments' Target='../comments1.xml'/></R>";
                book.Parts["xl/comments1.xml"] = $"<comments><comment ref='C2'><text><t>{text}</t></text></comment></comments>";
                return book.Sheet(Rows).ToBytes();
            case "hyperlink":
                book.Parts[LinksPart] = $"<R><Relationship Id='h' Type='x/hyperlink' Target='{text}' TargetMode='External'/></R>";
                return book.Sheet(Rows, after: "<hyperlinks><hyperlink xmlns:r='r' ref='C2' r:id='h'/></hyperlinks>").ToBytes();
            default:
                var formula = $"<c t='str'><f>HYPERLINK(\"{text}\",\"open\")</f><v>open</v></c>";
                return book.Sheet(Rows.Replace(Text("open"), formula)).ToBytes();
        }
    }
}
