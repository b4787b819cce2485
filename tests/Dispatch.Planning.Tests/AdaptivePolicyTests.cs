using Dispatch.Planning.Blockages;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Tests;

public class AdaptivePolicyTests
{
    private static readonly SiteGraph Line = TestSite.Of("a-b:10 b-c:10 c-d:10 d-e:2");

    [Theory]
    [InlineData("a", "b", "b")]
    [InlineData("e", "d", "e")]
    public void A_task_moves_to_another_robot_only_for_a_real_gain(string owner, string rival, string winner)
    {
        var task = Line.Task("t", "c", "b");
        RobotState[] robots = [Line.Robot(owner, stops: [Stop.PickupOf(task), Stop.DropoffOf(task)]), Line.Robot(rival)];

        var plan = Plan(Line, robots);

        Assert.Equal(winner, robots.Zip(plan.Robots).Single(pair => pair.Second.Stops.Count > 0).First.Id);
        Assert.Equal(winner == owner ? [] : [new Choice("t", winner, owner, owner, 10)], plan.Choices);
    }

    [Fact]
    public void A_zone_of_several_edges_is_paid_for_once()
    {
        // Through the hall: 3 + one wait of about 20. Round it: 45. Paying for each edge, the hall would cost 63.
        var site = TestSite.Of("a-b@hall b-c@hall c-d@hall a-d:45");

        var plan = Plan(site, [site.Robot("a")], [site.Task("t", "a", "d")], TestSite.Seen(true, 0, 20)).Robots[0];

        Assert.Equal(("a b c d", 23), (site.Path(plan), plan.Steps[^1].EtaSeconds));
    }

    [Theory]
    [InlineData(100, 5000, "a b")]
    [InlineData(100, 135, "a c b")]
    [InlineData(150, 5000, "a c b")]
    [InlineData(150, 100, "a b")]
    public void The_deadline_on_board_decides_between_waiting_and_going_round(double meanBlocked, double deadline, string path)
    {
        // The way round takes a sure 130 s. It is taken if it makes the deadline safe, and left if only the wait could still meet it.
        var site = TestSite.Of("a-b:10@door a-c:65 c-b:65");
        var robot = site.Robot("a", stops: Stop.DropoffOf(site.Task("t", "a", "b", deadline)));

        Assert.Equal(path, site.Path(Plan(site, [robot], [], TestSite.Seen(true, 0, meanBlocked)).Robots[0]));
    }

    [Fact]
    public void Stat_goes_before_urgent_before_routine()
    {
        Delivery[] queue =
        [
            Line.Task("routine", "a", "b"),
            Line.Task("urgent", "a", "c") with { Priority = Priority.Urgent },
            Line.Task("stat", "a", "d") with { Priority = Priority.Stat },
        ];

        Assert.Equal("+stat -stat +urgent -urgent +routine -routine", Plan(Line, [Line.Robot("a", capacity: 1)], queue).Robots[0].Order());
    }

    [Fact]
    public void Speed_and_handling_times_count()
    {
        var task = Line.Task("t", "a", "d", ready: 8) with { LoadSeconds = 5, UnloadSeconds = 7 };

        var plan = Plan(Line, [Line.Robot("a"), Line.Robot("b") with { SpeedFactor = 2 }], [task]);

        // The quick robot is there at 5, loads from 8 to 13, and drives 30 s of edges in 15.
        Assert.Equal(28, plan.Robots[1].Steps[^1].EtaSeconds);
    }

    [Fact]
    public void Where_robots_must_park_one_drives_by_a_blockage_that_is_due_to_have_cleared()
    {
        var plain = TestSite.Of("p-a:5 a-b:5@door").Site;
        var site = new SiteGraph(plain with { Nodes = [plain.Nodes[0] with { Tags = [NodeTags.Parking] }, .. plain.Nodes.Skip(1)] });

        Assert.Equal("p", site.Path(Plan(site, [site.Robot("p")], [], TestSite.Seen(true, -10, 200)).Robots[0]));
        Assert.Equal("p a p", site.Path(Plan(site, [site.Robot("p")], [], TestSite.Seen(true, -120, 200)).Robots[0]));
    }

    private static Plan Plan(SiteGraph site, RobotState[] robots, Delivery[] queue = null, params ZoneBelief[] zones) =>
        new Planner(site, new() { Policy = Policy.Adaptive })
            .Plan(new Snapshot(0, robots, queue ?? [], zones, Observed: true) { RecentPickups = [0] });
}
