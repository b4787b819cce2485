using static Dispatch.Formats.Tests.TaskLists.Lists;

namespace Dispatch.Formats.Tests.TaskLists;

public class DateColumnTests
{
    [Theory]
    [InlineData("Order date")]
    [InlineData("Date")]
    public void A_left_out_date_is_a_fault_where_a_time_borrows_its_date(string lender)
    {
        var file = $"from;to;{lender};Scheduled date;Pickup time\npharmacy;ward-a;2030-01-30;2030-01-31;14:30";
        Faults(file).AreOnly("row 1, column 4", "mapColumn=Scheduled%20date:date");
        Assert.Equal(At(31, 14, 30), Read(file, $"mapColumn=Scheduled date:date&ignoreColumn={lender}").Only().ReadyAt);
    }

    [Fact]
    public void A_weekday_is_a_fault_where_a_time_borrows_the_order_date() =>
        Faults("from;to;Order date;Day;Pickup time\npharmacy;ward-a;2030-01-30;Friday;14:30").AreOnly("row 1, column 4", "Friday");

    [Fact]
    public void A_time_that_borrows_the_order_date_gets_a_warning()
    {
        var list = Read("from;to;Order date;Pickup time\npharmacy;ward-a;2030-01-31;14:30");
        Assert.Equal(At(31, 14, 30), list.Only().ReadyAt);
        Assert.Contains("the order was placed", Assert.Single(list.Warnings));
    }

    [Theory]
    [InlineData("Due date")]
    [InlineData("Ophaaldatum")]
    [InlineData("Date")]
    [InlineData("Due")]
    public void A_date_with_midnight_gets_a_warning(string heading) =>
        Assert.Contains("midnight", Assert.Single(Read($"from;to;{heading}\npharmacy;ward-a;2030-01-31 00:00:00").Warnings));

    [Theory]
    [InlineData("Created")]
    [InlineData("Ordered")]
    [InlineData("Besteld")]
    public void The_bare_day_of_ordering_is_left_out_beside_a_full_deadline(string heading)
    {
        var list = Read($"from;to;{heading};Due\npharmacy;ward-a;2030-01-29;2030-01-31 15:00");
        Assert.Equal((null, At(31, 15, 0)), (list.Only().RequestedAt, list.Only().Deadline));
        Assert.Equal(["column 3"], list.PlacesLeftOut());
    }

    [Theory]
    [InlineData("Pickup date;Time;Delivery date;Time")]
    [InlineData("Ophaaldatum;Tijd;Leverdatum;Tijd")]
    public void Each_plain_time_goes_with_the_date_to_its_left(string header)
    {
        var task = Read($"from;to;{header}\npharmacy;ward-a;2030-01-31;14:30;2030-02-01;09:00").Only();
        Assert.Equal((null, At(31, 14, 30), At(32, 9, 0)), (task.RequestedAt, task.ReadyAt, task.Deadline));
    }
}
