using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;
using static Dispatch.Formats.Tests.TaskLists.Lists;
using static Dispatch.Formats.Tests.TaskLists.Xlsx;

namespace Dispatch.Formats.Tests.TaskLists;

public class WorkbookTests
{
    private static readonly SiteGraph Rooms = Star("pharmacy", "2.1", "2.10", "007", "7", "Room 1-12", "ward-a");
    private static readonly string OneTask = Row("From", "To") + Row("pharmacy", "ward-a");

    private readonly Xlsx book = new();

    [Theory]
    [InlineData(2.1, "General", "2.1")]
    [InlineData(2.1, "0.00", "2.10")]
    [InlineData(7, "000", "007")]
    [InlineData(112, "\"Room \"0\\-00", "Room 1-12")]
    public void A_number_is_the_place_that_it_shows(double value, string format, string place) =>
        Assert.Equal(place, Read(WithDropoff(book.Number(value, format)), graph: Rooms).Only().Dropoff);

    [Theory]
    [InlineData(2.104, "0.00", "rounded")]
    [InlineData(7, ";;;", "shows nothing")]
    [InlineData(7, "Room 0", "not certain")]
    public void A_number_that_is_not_shown_as_it_is_held_is_a_fault(double value, string format, string cause) =>
        Faults(WithDropoff(book.Number(value, format)), graph: Rooms).AreOnly("row 2, dropoff", cause);

    [Theory]
    [InlineData(2, "0.000")]
    [InlineData(1000, "#,##0")]
    [InlineData(3, "0 \"boxes\"")]
    public void A_load_keeps_its_value_in_any_format(int load, string format) =>
        Assert.Equal(load, Read(With("Load", book.Number(load, format))).Only().Load);

    [Theory]
    [InlineData("Priority", "<c t='e'><v>#N/A</v></c>", "error of a formula")]
    [InlineData("Priority", "<c><f>D2</f><v/></c>", "result the file lacks")]
    [InlineData("Priority", "<c t='b'><v>1</v></c>", "mapPriority=TRUE")]
    [InlineData("Priority", "<c t='str'><f>D2</f></c>", "result the file lacks")]
    [InlineData("Id", "<c><v>1.2345678901234501E+17</v></c>", "rounded")]
    [InlineData("Load", "<c><v>2.5</v></c>", "whole number")]
    [InlineData("Ready", "<c><v>0.25</v></c>", "format of time")]
    [InlineData("Ready", "<c><v>47514.625</v></c>", "format of time")]
    public void A_cell_without_a_certain_value_is_a_fault(string heading, string cell, string cause) =>
        Assert.Contains(cause, Assert.Single(Faults(With(heading, cell))).Cause);

    [Theory]
    [InlineData("<c t='str'><f>D2</f><v>stat</v></c>", Priority.Stat)]
    [InlineData("<c t='str'><f>D2</f><v></v></c>", Priority.Routine)]
    [InlineData("<c t='inlineStr'><is><r><t>st</t></r><r><rPr><b/></rPr><t>at_x000D_</t></r><rPh><t>x</t></rPh></is></c>", Priority.Stat)]
    public void A_text_is_read_however_it_is_stored(string cell, Priority priority) =>
        Assert.Equal(priority, Read(With("Priority", cell)).Only().Priority);

    [Theory]
    [InlineData(47514.625, "yyyy-mm-ddThh:mm")]
    [InlineData(47514.625, "[$-409]m/d/yy h:mm AM/PM;@")]
    [InlineData(47514.625, "h:mm")]
    [InlineData(0.625, "[$-F400]h:mm:ss\\ AM/PM")]
    [InlineData(1.625, "[h]:mm")]
    public void A_time_is_read_in_any_format_that_shows_it(double days, string format)
    {
        var date = book.Number(days is > 1 and < 2 ? 47513 : 47514, "d-mmm-yy");
        Assert.Equal(At(31, 15, 0), Read(WithDue(date, book.Number(days, format))).Only().Deadline);
    }

    [Theory]
    [InlineData(47514.625, "dd/mm/yyyy", "shows only a date")]
    [InlineData(47520.625, "h:mm", "another day")]
    [InlineData(0.01, "mm:ss", "not certain")]
    [InlineData(-0.5, "h:mm", "not certain")]
    public void A_time_that_is_not_shown_as_it_is_held_is_a_fault(double days, string format, string cause) =>
        Faults(WithDue("2030-01-31", book.Number(days, format))).AreOnly("row 2, deadline", cause);

    [Theory]
    [InlineData("2030-01-31T14:59:59.99999999999997", "m/d/yy h:mm")]
    [InlineData("2030-01-31T15:00:00", "General")]
    [InlineData("2030-01-31T14:00:00Z", "m/d/yy h:mm")]
    [InlineData("15:00:00.000", "h:mm")]
    [InlineData("1899-12-30T15:00:00", "h:mm")]
    [InlineData("PT15H", "[h]:mm")]
    public void An_ISO_date_cell_is_read(string value, string format) =>
        Assert.Equal(At(31, 15, 0), Read(WithDue(book.Iso("2030-01-31", "m/d/yy"), book.Iso(value, format))).Only().Deadline);

    [Theory]
    [InlineData("hidden='true'")]
    [InlineData("ht='0' customHeight='1'")]
    public void A_row_that_cannot_be_seen_is_hidden(string attributes) =>
        Faults(book.Sheet(Row("From", "To") + RowWith(attributes, "pharmacy", "ward-a")).ToBytes()).AreOnly("row 2", "hiddenRows=");

    [Fact]
    public void A_hidden_column_is_read_with_a_warning()
    {
        const string Columns = "<cols><col min='3' max='999' hidden='1'/></cols>";
        book.Sheet(Row("From", "To", "Priority") + Row("pharmacy", "ward-a", "stat"), before: Columns);
        var list = Read(book.ToBytes());

        Assert.Equal(Priority.Stat, list.Only().Priority);
        Assert.Contains("'Priority' is hidden", Assert.Single(list.Warnings));
    }

    [Fact]
    public void One_struck_cell_does_not_let_its_row_be_skipped() =>
        Faults(With("Priority", book.Struck("stat")), "struckRows=skip").AreOnly("row 2, priority", "struck through");

    [Fact]
    public void Struck_runs_are_seen()
    {
        const string StruckRun = "<r><rPr><strike/></rPr><t>{0}</t></r>";
        var pickup = book.Shared(StruckRun.Replace("{0}", "pharmacy"));
        var dropoff = book.Shared(StruckRun.Replace("{0}", "ward-a"));
        var corrected = book.Shared($"<r><t>ward</t></r>{StruckRun.Replace("{0}", "-a")}");
        var faults = Faults(book.Sheet(Row("From", "To") + Row(pickup, dropoff) + Row("pharmacy", corrected)).ToBytes());

        Assert.Equal(["row 2", "row 3, dropoff"], faults.Select(fault => fault.Field));
    }

    [Fact]
    public void A_rule_that_strikes_cells_is_a_fault_until_either_choice_settles_it()
    {
        var rows = OneTask + Row(book.Struck("pharmacy"), book.Struck("ward-b"));
        var file = book.Sheet(rows, after: "<conditionalFormatting><cfRule dxfId='1'/></conditionalFormatting>").ToBytes();
        Assert.Equal(["sheet", "row 3"], Faults(file).Select(fault => fault.Field));

        var skipped = Read(file, "struckRows=skip");
        Assert.Equal("ward-a", skipped.Only().Dropoff);
        Assert.Contains("conditional formatting", Assert.Single(skipped.Warnings));
        Assert.StartsWith("row 3: 'pharmacy, ward-b' is struck", Read(file, "struckRows=include").Warnings[^1]);
    }

    [Fact]
    public void A_hidden_row_that_is_included_is_named()
    {
        var file = book.Sheet(OneTask + RowWith("hidden='1'", "pharmacy", "ward-b")).ToBytes();
        Assert.StartsWith("row 3: 'pharmacy, ward-b' is hidden", Assert.Single(Read(file, "hiddenRows=include").Warnings));
    }

    [Theory]
    [InlineData("hh:mm;;", "1", false)]
    [InlineData("hh:mm;;;@", "1", false)]
    [InlineData("[=0]\"\";hh:mm", "1", false)]
    [InlineData("hh:mm", "0", false)]
    [InlineData("hh:mm", "1", true)]
    [InlineData("hh:mm;@", "1", true)]
    public void A_time_of_zero_is_midnight_only_if_it_is_shown(string format, string showZeros, bool isShown)
    {
        var rows = Row("From", "To", "Date", "Ready", "Due") + Row("pharmacy", "ward-a", "2030-01-31", book.Number(0, format), "15:00");
        book.Sheet(rows, before: $"<sheetViews><sheetView showZeros='{showZeros}'/></sheetViews>");
        Assert.Equal(isShown ? At(31, 0, 0) : null, Read(book.ToBytes()).Only().ReadyAt);
    }

    [Theory]
    [InlineData(27, 32)]
    [InlineData(31, 34)]
    [InlineData(55, 56)]
    [InlineData(58, 33)]
    [InlineData(71, 75)]
    [InlineData(81, 79)]
    public void The_built_in_formats_of_Asian_locales_are_dates_and_times(int dateFormat, int timeFormat)
    {
        var styles = $"<xf/><xf numFmtId='{dateFormat}'/><xf numFmtId='{timeFormat}'/>";
        book.Parts["xl/styles.xml"] = $"<styleSheet><cellXfs>{styles}</cellXfs></styleSheet>";
        Assert.Equal(At(31, 15, 0), Read(WithDue("<c s='1'><v>47514</v></c>", "<c s='2'><v>0.625</v></c>")).Only().Deadline);
    }

    [Theory]
    [InlineData("[Threaded comment]\n\nYour version of Excel allows you to read this threaded comment.", "Comment:")]
    [InlineData("[Opmerkingenthread]\n\nU kunt deze opmerkingenthread lezen in uw versie van Excel.", "Opmerking:")]
    public void A_threaded_comment_is_quoted_without_its_notice_and_is_checked_for_haste(string notice, string label)
    {
        var text = $"{notice} https://go.microsoft.com/fwlink/?linkid=870924\n\n{label}\n    make it STAT";
        book.Parts["xl/worksheets/_rels/sheet0.xml.rels"] = "<R><Relationship Type='x/comments' Target='../comments1.xml'/></R>";
        book.Parts["xl/comments1.xml"] = $"<comments><comment ref='B2'><text><t>{text}</t></text></comment></comments>";
        var list = Read(book.Sheet(OneTask).ToBytes());

        Assert.Equal("make it STAT", Assert.Single(list.LeftOut).Text);
        Assert.StartsWith("cell B2: 'make it STAT'", Assert.Single(list.Warnings));
    }

    [Fact]
    public void A_task_whose_cells_are_all_two_rows_high_is_one_task() =>
        Assert.Single(Read(book.Sheet(OneTask + Row("", ""), after: Merges("A2:A3", "B2:B3")).ToBytes()).Tasks);

    [Theory]
    [InlineData("C2:D2", "row 2, priority", "merged with the cell to its left")]
    [InlineData("B2:B3", "row 3, dropoff", "under a merged cell")]
    public void A_merged_cell_that_hides_another_is_a_fault(string range, string field, string cause)
    {
        var rows = Row("From", "To", "Note", "Priority") + Row("pharmacy", "ward-a", "cool") + Row("pharmacy", "ward-b");
        Faults(book.Sheet(rows, after: Merges(range)).ToBytes()).AreOnly(field, cause);
    }

    [Fact]
    public void A_header_may_be_two_rows_high()
    {
        var rows = Row("From", "To", "Due") + Row("", "", "Date", "Time") + Row("pharmacy", "ward-a", "31/01/2030", "15:00");
        Assert.Equal(At(31, 15, 0), Read(book.Sheet(rows, after: Merges("A1:A2", "B1:B2", "C1:D1")).ToBytes()).Only().Deadline);
    }

    [Fact]
    public void All_else_that_a_workbook_holds_is_named()
    {
        book.Sheet(Row("From", "To") + Row("pharmacy", "ward-a", "", "fragile"), after: "<drawing/>")
            .Sheet(Row("Read me"), name: "Help")
            .Sheet("", name: "Empty")
            .Sheet(OneTask, name: "Old", state: "hidden");
        book.Parts["xl/worksheets/_rels/sheet0.xml.rels"] = "<R><Relationship Type='x/comments' Target='../comments1.xml'/></R>";
        book.Parts["xl/comments1.xml"] = "<comments><comment ref='B2'><text><t>bed 4</t></text></comment></comments>";

        Assert.Equal(
            ["sheet 2: Help", "sheet 4: Old", "cell B2: bed 4", "sheet: List", "column 4: "],
            Read(book.ToBytes()).LeftOut.Select(part => $"{part.Place}: {part.Text}"));
    }

    [Fact]
    public void Of_two_sheets_with_tasks_one_must_be_chosen()
    {
        var file = book.Sheet(OneTask, name: "Day 1").Sheet(Row("Van", "Naar") + Row("pharmacy", "ward-b"), name: "Day 2").ToBytes();
        Faults(file).AreOnly("file", "sheetName=Day%201");
        Faults(file, "sheetName=Day 3").AreOnly("sheetName", "'Day 1', 'Day 2'");

        var list = Read(file, "sheetName=day 2");
        Assert.Equal(("ward-b", "Day 1"), (list.Only().Dropoff, Assert.Single(list.LeftOut).Text));
    }

    private byte[] WithDropoff(string cell) => book.Sheet(Row("From", "To") + Row("pharmacy", cell)).ToBytes();

    private byte[] With(string heading, string cell) => book.Sheet(Row("From", "To", heading) + Row("pharmacy", "ward-a", cell)).ToBytes();

    private byte[] WithDue(string date, string time) =>
        book.Sheet(Row("From", "To", "Date", "Due") + Row("pharmacy", "ward-a", date, time)).ToBytes();
}
