using static Dispatch.Formats.Tests.TaskLists.Lists;
using static Dispatch.Formats.Tests.TaskLists.Xlsx;

namespace Dispatch.Formats.Tests.TaskLists;

public class ShownValueTests
{
    [Theory]
    [InlineData("Aantal", 500)]
    [InlineData("Dose", 500)]
    [InlineData("Dose", 2.5)]
    public void Numbers_shown_with_different_units_are_two_orders(string heading, double value) =>
        Assert.NotEqual(Read(With(heading, value, "0\" mg\"")).Only().Id, Read(With(heading, value, "0\" ml\"")).Only().Id);

    [Fact]
    public void A_dose_is_treated_as_its_text_is()
    {
        Assert.Equal(Read("From;To;Qty\npharmacy;ward-a;500 mg").Only(), Read(With("Qty", 500, "0\" mg\"")).Only());
        Faults(With("Load", 500, "0\" mg\"")).AreOnly("row 2, load", "'500 mg' is not a whole number");
    }

    [Fact]
    public void A_load_in_boxes_keeps_its_id_and_gets_a_warning()
    {
        var list = Read(With("Load", 3, "0\" boxes\""));
        Assert.Equal(Read("From;To;Load\npharmacy;ward-a;3").Only(), list.Only());
        Assert.Contains("without its unit", Assert.Single(list.Warnings));
        Assert.Contains("the unit of a load", list.Uncompared);
    }

    [Theory]
    [InlineData(2.0 / 1440, "mm:ss")]
    [InlineData(2.0 / 1440, "[ss]")]
    [InlineData(2.0 / 1440, "h:mm:ss")]
    [InlineData(5, "0\" min\"")]
    [InlineData(5, "0\\'")]
    [InlineData(0.5, "0%")]
    public void Seconds_that_are_shown_as_something_else_are_a_fault(double value, string format) =>
        Faults(With("loadSeconds", value, format)).AreOnly("row 2, loadSeconds", "seconds");

    [Theory]
    [InlineData("0\" s\"")]
    [InlineData("0.0\" sec.\"")]
    [InlineData("#,##0.00")]
    [InlineData("0.00E+00")]
    public void Seconds_that_are_shown_as_seconds_are_read(string format) =>
        Assert.Equal(90, Read(With("loadSeconds", 90, format)).Only().LoadSeconds);

    [Theory]
    [InlineData("8h", 8)]
    [InlineData("14 h", 14)]
    [InlineData("8u", 8)]
    [InlineData("8 uur", 8)]
    public void An_hour_alone_is_a_time_of_day_with_a_warning_for_a_deadline(string text, int hour)
    {
        var list = Read($"From;To;Date;Ready;Due\npharmacy;ward-a;2030-01-31;{text};{text}");
        Assert.Equal(At(31, hour, 0), list.Only().ReadyAt);
        Assert.StartsWith("row 2, deadline", Assert.Single(list.Warnings));
    }

    [Fact]
    public void A_struck_cell_that_is_included_is_named()
    {
        var book = new Xlsx();
        book.Sheet(Row("From", "To", "Priority") + Row("pharmacy", "ward-a", book.Struck("stat")));
        Assert.StartsWith("row 2, priority: 'stat' is struck", Assert.Single(Read(book.ToBytes(), "struckRows=include").Warnings));
    }

    private static byte[] With(string heading, double value, string format)
    {
        var book = new Xlsx();
        return book.Sheet(Row("From", "To", heading) + Row("pharmacy", "ward-a", book.Number(value, format))).ToBytes();
    }
}
