using Dispatch.Planning.Blockages;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Tests;

public class ThesisPlannerTests
{
    private static readonly SiteGraph Line = TestSite.Of("a-b:10 b-c:10 c-d:10");

    [Theory]
    [InlineData(2, "+1 +2 -2 -1")]
    [InlineData(1, "+1 -1 +2 -2")]
    public void Tasks_share_a_trip_only_where_there_is_room(int capacity, string order)
    {
        var plan = Plan(Line, [Line.Robot("a", capacity)], [Line.Task("1", "a", "d", deadline: 30), Line.Task("2", "b", "c")]);

        Assert.Equal(order, plan.Robots[0].Order());
    }

    [Fact]
    public void A_task_goes_to_the_robot_whose_cost_rises_least_not_to_the_cheapest_tour()
    {
        // The busy robot's tour goes from 30 to 30 + 20; the idle one's would go from 0 to 20 + 10.
        var busy = Line.Robot("a", stops: Stop.DropoffOf(Line.Task("1", "a", "d")));

        var plan = Plan(Line, [Line.Robot("d"), busy], [Line.Task("2", "b", "c")]);

        Assert.Equal(["", "+2 -2 -1"], plan.Robots.Select(robot => robot.Order()));
    }

    [Fact]
    public void When_schedules_are_full_the_latest_deadline_is_held_over()
    {
        var plan = Plan(Line, [Line.Robot("a")], [Line.Task("later", "a", "b", 900), Line.Task("sooner", "c", "d", 100)], maxTasks: 1);

        Assert.Equal("+sooner -sooner", plan.Robots[0].Order());
        Assert.Equal(("later", HoldReason.SchedulesFull), (plan.Held.Single().Delivery.Id, plan.Held.Single().Reason));
    }

    [Theory]
    [InlineData(15, "a b")]
    [InlineData(25, "a c b")]
    public void A_robot_waits_only_while_that_beats_the_detour(double meanBlocked, string path)
    {
        var site = TestSite.Of("a-b:10@door a-c:15 c-b:15");

        var plan = Plan(site, [site.Robot("a")], [site.Task("1", "a", "b")], [TestSite.Seen(true, 0, meanBlocked)]);

        Assert.Equal(path, site.Path(plan.Robots[0]));
    }

    [Fact]
    public void Each_edge_of_a_zone_carries_its_wait()
    {
        var site = TestSite.Of("a-b@hall b-c@hall");

        var plan = Plan(site, [site.Robot("a")], [site.Task("1", "a", "c")], [TestSite.Seen(true, 0, 100)]);

        Assert.Equal(2 * (1 + 100), plan.Robots[0].Steps[^1].EtaSeconds);
    }

    [Fact]
    public void When_a_blockage_splits_the_map_work_on_this_side_comes_first()
    {
        var site = TestSite.Of("a-b:10 b-c:10@lift");
        var robot = site.Robot("b", stops: [Stop.DropoffOf(site.Task("far", "b", "c")), Stop.DropoffOf(site.Task("near", "b", "a"))]);

        Assert.Equal("-near -far", Plan(site, [robot], [], [TestSite.Seen(true, 0, 200)]).Robots[0].Order());
    }

    [Fact]
    public void One_way_edges_are_driven_only_their_way()
    {
        var site = TestSite.Of("a>b b>c c>a");

        Assert.Equal("a b c a", site.Path(Plan(site, [site.Robot("a")], [site.Task("1", "b", "a")]).Robots[0]));
    }

    [Fact]
    public void Tasks_that_cannot_be_done_name_the_reason_and_hold_nothing_up()
    {
        var site = TestSite.Of("a-b x-y");
        var robot = site.Robot("a", stops: Stop.DropoffOf(site.Task("aboard", "x", "y")));
        Delivery[] queue =
        [
            site.Task("heavy", "a", "b", load: 9),
            site.Task("island", "x", "y"),
            site.Task("later", "a", "b", ready: 500),
            site.Task("ok", "a", "b"),
        ];

        var plan = Plan(site, [robot], queue);

        Assert.Equal("+ok -ok", plan.Robots[0].Order());
        Assert.Equal(
            ["aboard Stranded", "heavy TooHeavy", "island Unreachable", "later NotReady"],
            plan.Held.Select(held => $"{held.Delivery.Id} {held.Reason}").Order());
    }

    private static Plan Plan(SiteGraph site, RobotState[] robots, Delivery[] queue, ZoneBelief[] zones = null, int maxTasks = 16) =>
        new Planner(site, new() { Policy = Policy.ExpectedWait, MaxTasksPerRobot = maxTasks })
            .Plan(new Snapshot(0, robots, queue, zones ?? [], Observed: zones is not null));
}
