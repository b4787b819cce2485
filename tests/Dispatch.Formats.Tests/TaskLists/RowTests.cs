using static Dispatch.Formats.Tests.TaskLists.Lists;

namespace Dispatch.Formats.Tests.TaskLists;

public class RowTests
{
    [Fact]
    public void Every_row_that_is_no_task_is_named()
    {
        var list = Read("""
            Van;01-01-2030;Naar;31-01-2030
            From;To;Load
            ---;---;---
            pharmacy;ward-a;2
            ward-a Total;;2
            Van;01-01-2030;Naar;31-01-2030
            FROM;TO;LOAD
            pharmacy;ward-b;1
            ;Totaal:;3

            Printed on 30/01/2030 08:00
            """);

        Assert.Equal([4, 8], list.Tasks.Select(task => task.Row));
        Assert.Equal(["row 1", "row 3", "row 5", "row 6", "row 7", "row 9", "row 11"], list.PlacesLeftOut());
        Assert.Contains("may name a day", Assert.Single(list.Warnings));
    }

    [Theory]
    [InlineData("Total;ward-a;2")]
    [InlineData("Total;;stat")]
    [InlineData("To;From;Load")]
    [InlineData("Morning round")]
    [InlineData("\npharmacy,ward-a, 2")]
    [InlineData("\nall of these are STAT")]
    public void A_row_that_may_say_something_of_a_task_is_a_fault(string row) =>
        Assert.NotEmpty(Faults($"From;To;Load\npharmacy;ward-a;2\n{row}"));

    [Fact]
    public void A_title_that_speaks_of_haste_gets_a_warning() =>
        Assert.StartsWith("row 1: 'All are STAT'", Assert.Single(Read("All are STAT\nFrom;To\npharmacy;ward-a").Warnings));

    [Fact]
    public void A_task_above_the_header_is_a_fault_until_it_is_waived()
    {
        const string File = "pharmacy;ward-b\nFrom;To\npharmacy;ward-a";
        Faults(File).AreOnly("row 1", "ignoreRow=1");
        Assert.Equal(["row 1"], Read(File, "ignoreRow=1").PlacesLeftOut());
    }

    [Fact]
    public void A_cell_beyond_the_header_is_a_fault_until_it_is_waived()
    {
        const string File = "From,To,Load\npharmacy,ward-a,1,5";
        Faults(File).AreOnly("row 2", "ignoreColumn=4");
        Assert.Equal(["column 4"], Read(File, "ignoreColumn=4").PlacesLeftOut());
    }

    [Fact]
    public void Notes_without_end_are_counted()
    {
        var list = Read("From;To;Ready\n" + string.Concat(Enumerable.Repeat("pharmacy;ward-a;2020-01-01 10:00\nTotal;;1\n", 1500)));

        Assert.Equal((1001, "500 more"), (list.LeftOut.Count, list.LeftOut[^1].Place));
        Assert.Equal(21, list.Warnings.Count);
        Assert.StartsWith("1480 more", list.Warnings[^1]);
    }
}
