using Dispatch.Formats.Maps;
using Dispatch.Formats.TaskLists;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;
using static Dispatch.Formats.Tests.TaskLists.Lists;

namespace Dispatch.Formats.Tests.TaskLists;

/// <summary>The lists in the Files folder, each of which is easy to misread.</summary>
public class SampleFileTests
{
    private static readonly SiteGraph Hospital = new(MapImporter.ImportFile(TestFiles.InRepository("samples/sites/hospital.json")).Site);

    [Theory]
    [InlineData("unknown-columns.csv", 3)]
    [InlineData("dutch-columns.csv", 1)]
    public void Usual_headings_are_read(string file, int load)
    {
        var list = Read(Sample(file));
        var task = list.Only();

        Assert.Equal((Priority.Stat, load), (task.Priority, task.Load));
        Assert.Equal((At(31, 14, 30), At(31, 15, 0)), (task.ReadyAt ?? task.RequestedAt, task.Deadline));
        Assert.Empty(list.LeftOut);
        Assert.Empty(list.Warnings);
    }

    [Fact]
    public void Short_typos_are_faults_until_they_are_mapped_or_waived()
    {
        var file = Sample("short-typos.csv");
        Assert.Collection(
            Faults(file),
            fault => Assert.Contains("mapColumn=Raedy:readyAt", fault.Cause),
            fault => Assert.Contains("mapColumn=Duedat:deadline", fault.Cause),
            fault => Assert.Contains("mapColumn=Laod:load", fault.Cause));

        var task = Read(file, "mapColumn=Raedy:readyAt&mapColumn=Duedat:deadline&mapColumn=Laod:load").Only();
        Assert.Equal((At(31, 14, 30), At(31, 15, 0), 3), (task.ReadyAt, task.Deadline, task.Load));

        var waived = Read(file, "ignoreColumn=Raedy&ignoreColumn=Duedat&ignoreColumn=Laod");
        Assert.Equal(["Raedy", "Duedat", "Laod"], waived.LeftOut.Select(column => column.Text));
    }

    [Fact]
    public void The_orders_of_two_days_are_two_tasks()
    {
        var first = Read(Sample("day-1.csv")).Only();
        var second = Read(Sample("day-2.csv")).Only();

        Assert.Equal((At(31, 9, 0), At(32, 16, 0)), (first.ReadyAt, second.ReadyAt));
        Assert.StartsWith("RX-1001-", first.Id);
        Assert.StartsWith("RX-2002-", second.Id);
    }

    [Fact]
    public void A_date_with_a_time_is_when_the_task_is_requested()
    {
        var task = Read(Sample("date-and-deadline.csv")).Only();
        Assert.Equal((At(31, 14, 30), At(31, 15, 0)), (task.RequestedAt, task.Deadline));
    }

    [Fact]
    public void A_load_that_is_ready_a_day_before_its_request_is_a_fault() =>
        Faults(Sample("overnight-ready.csv")).AreOnly("row 2, readyAt", "next day");

    [Fact]
    public void A_time_long_past_gets_a_warning() => Assert.Contains(
        "row 2, readyAt: '26/12/22 14:30' is more than a day in the past; check its date", Read(Sample("year-first-short.csv")).Warnings);

    [Theory]
    [InlineData("near-room.csv", "Room 1-12", "Lab 1")]
    [InlineData("place-spelling.csv", "Hämatologie", "ward-a")]
    public void The_nearest_place_is_suggested(string file, string first, string second) => Assert.Collection(
        Faults(Sample(file)),
        fault => Assert.EndsWith($"did you mean '{first}'?", fault.Cause),
        fault => Assert.EndsWith($"did you mean '{second}'?", fault.Cause));

    [Fact]
    public void A_room_is_read_as_it_is_shown() => Assert.Equal("2.10", Read(Sample("room-2.10-number.xlsx")).Only().Dropoff);

    [Fact]
    public void A_date_alone_is_no_deadline() => Faults(Sample("date-only-due.xlsx")).AreOnly("row 2, deadlineDate", "time of day");

    [Fact]
    public void A_time_past_midnight_is_on_the_next_day() => Assert.Equal(At(32, 0, 30), Read(Sample("time-24-30.xlsx")).Only().ReadyAt);

    [Fact]
    public void A_merged_cell_counts_for_each_row() => Assert.Equal(
        [("ward-a", Priority.Stat, At(31, 15, 0)), ("ward-b", Priority.Stat, At(31, 15, 0))],
        Read(Sample("merged-priority.xlsx")).Tasks.Select(task => (task.Dropoff, task.Priority, task.Deadline.Value)));

    [Fact]
    public void Hidden_rows_are_faults_until_an_option_settles_them()
    {
        var file = Sample("filtered-rows.xlsx");
        Assert.Equal(["row 2", "row 3"], Faults(file).Select(fault => fault.Field));
        Assert.Contains("hiddenRows=skip", Faults(file)[0].Cause);

        var skipped = Read(file, "hiddenRows=skip");
        Assert.Equal("ward-b", skipped.Only().Dropoff);
        Assert.Equal(["row 2", "row 3", "column 3"], skipped.PlacesLeftOut());
        Assert.Equal(3, Read(file, "hiddenRows=include").Tasks.Count);
    }

    [Fact]
    public void Dutch_headings_are_read()
    {
        var list = Read(Sample("dutch-headers.csv"));
        Assert.Equal(("pharmacy", "ward-a", Priority.Urgent), (list.Only().Pickup, list.Only().Dropoff, list.Only().Priority));
        Assert.Equal([new("Van", "pickup"), new("Naar", "dropoff"), new("Prioriteit", "priority"), new("Spoed", "urgent")], list.ReadAs);
    }

    [Fact]
    public void Usual_priorities_are_read() => Assert.Equal(
        [Priority.Urgent, Priority.Urgent, Priority.Stat, Priority.Urgent, Priority.Routine],
        Read(Sample("priorities.csv")).Tasks.Select(task => task.Priority));

    [Fact]
    public void Month_names_are_read_in_four_languages() => Assert.Equal(
        ["09-03 12:30", "05-03 12:30", "03-03 13:30", "01-03 13:30", "01-31 13:30"],
        Read(Sample("month-names.csv")).Tasks.Select(task => FormattableString.Invariant($"{task.ReadyAt:MM-dd HH:mm}")));

    [Fact]
    public void A_deadline_may_have_two_columns() => Assert.Equal(At(31, 15, 0), Read(Sample("due-date-due-time.csv")).Only().Deadline);

    [Fact]
    public void A_total_is_skipped_and_named()
    {
        var list = Read(Sample("totals-row.csv"));
        Assert.Equal(2, list.Only().Load);
        Assert.Equal([new("row", "row 3", "Total, 2", "is a total")], list.LeftOut);
    }

    [Theory]
    [InlineData("libreoffice-1904.xlsx", "")]
    [InlineData("strict-open-xml.xlsx", "")]
    [InlineData("styled-empty-far-cell.xlsx", "")]
    [InlineData("struck-through-row.xlsx", "struckRows=include")]
    public void Each_kind_of_workbook_gives_the_same_tasks(string file, string query)
    {
        ListedTask[] expected =
        [
            new(2, "blood", "pharmacy", "ward-1n5", 2, Priority.Urgent, null, At(31, 14, 30), At(31, 15, 0), 12.5, null),
            new(3, "linen", "ward-2n5", "pharmacy", 1, Priority.Routine, null, At(34, 9, 45), At(34, 11, 0), 30, null),
            new(4, "meds", "pharmacy", "ward-2s3", 3, Priority.Stat, null, At(45, 16, 5), At(45, 16, 20), 7.25, null),
        ];
        var list = Read(Sample(file), query, Hospital);

        Assert.Equal(expected, list.Tasks);
        Assert.Equal(["column 9"], list.PlacesLeftOut());
    }

    [Fact]
    public void A_struck_row_is_a_fault_until_an_option_settles_it()
    {
        var file = Sample("struck-through-row.xlsx");
        Faults(file, graph: Hospital).AreOnly("row 3", "struckRows=skip");

        var list = Read(file, "struckRows=skip", Hospital);
        Assert.Equal(["blood", "meds"], list.Tasks.Select(task => task.Id));
        Assert.Contains("row 3", list.PlacesLeftOut());
    }
}
