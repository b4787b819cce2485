using Dispatch.Planning.Blockages;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Tests;

public class ChargingTests
{
    // One per cent for each 100 s of driving, and for each 1,000 s of standing.
    private static readonly BatteryRates Rates = new(36, 3.6, 36);

    private static readonly SiteGraph Line = WithChargers("near-a:100 a-b:500 b-c:500 a-far:300", "near", "far");

    public static TheoryData<Policy> EveryPolicy => [.. Enum.GetValues<Policy>().Where(policy => policy != Policy.Batch)];

    /// <remarks>Five per cent to the pickup, five to the dropoff and eleven back to the charger, the reserve, and one to spare.</remarks>
    [Theory, MemberData(nameof(EveryPolicy))]
    public void A_task_needs_the_charge_for_itself_the_way_to_a_charger_and_the_reserve(Policy policy)
    {
        Assert.Equal("+t -t", PlanAt(37.1).Robots[0].Order());

        var refused = PlanAt(36.9);
        Assert.Equal(HoldReason.LowBattery, Assert.Single(refused.Held).Reason);
        Assert.Equal("a near", Line.Path(refused.Robots[0]));

        Plan PlanAt(double percent) => Plan(Line, [Robot(Line, "a", percent)], [Line.Task("t", "b", "c")], policy: policy);
    }

    [Fact]
    public void A_robot_keeps_a_task_that_it_would_only_just_not_be_given()
    {
        var task = Line.Task("t", "b", "c");

        Assert.Equal("+t -t", Plan(Line, [Robot(Line, "a", 36.1, Stop.PickupOf(task), Stop.DropoffOf(task))]).Robots[0].Order());
        Assert.Equal("", Plan(Line, [Robot(Line, "a", 35.9, Stop.PickupOf(task), Stop.DropoffOf(task))]).Robots[0].Order());
    }

    [Theory]
    [InlineData(Policy.Adaptive)]
    [InlineData(Policy.Optimistic)]
    [InlineData(Policy.Pessimistic)]
    public void Likely_waits_count_whatever_the_policy_makes_of_them(Policy policy)
    {
        var site = WithChargers("home-a:100 a-b:100@door", "home");

        // There and back is 3%. A wait of about 2,000 s each way, and its allowance, is over 7% more.
        Assert.Equal("+t -t", OrderAt(20, TestSite.Seen(false, 0, 2000, 1e9)));
        Assert.Equal("", OrderAt(24, TestSite.Seen(true, 0, 2000, 1e9)));
        Assert.Equal("+t -t", OrderAt(28, TestSite.Seen(true, 0, 2000, 1e9)));

        string OrderAt(double percent, ZoneBelief door) =>
            Plan(site, [Robot(site, "a", percent)], [site.Task("t", "a", "b")], [door], policy).Robots[0].Order();
    }

    [Fact]
    public void A_task_beyond_a_full_battery_is_named_so_and_holds_nothing_up()
    {
        var site = WithChargers("home-a:100 a-distant:5000", "home");

        var plan = Plan(site, [Robot(site, "a", 100)], [site.Task("long", "a", "distant", deadline: 10), site.Task("short", "a", "home")]);

        Assert.Equal(("long", HoldReason.BeyondRange), (plan.Held.Single().Delivery.Id, plan.Held.Single().Reason));
        Assert.Equal("+short -short", plan.Robots[0].Order());
    }

    [Fact]
    public void A_needed_charge_lasts_until_the_longest_waiting_task_can_be_done()
    {
        var charge = Plan(Line, [Robot(Line, "near", 10)], [Line.Task("t", "b", "c")]).Robots[0].Charge;

        // 22% from the charger and back, the reserve, and two to spare.
        Assert.InRange(charge.RestUntilPercent, 39, 40);
    }

    [Theory]
    [InlineData(Priority.Urgent, "")]
    [InlineData(Priority.Stat, "+t -t")]
    public void Only_a_stat_task_cuts_a_needed_charge_short(Priority priority, string order)
    {
        var resting = Robot(Line, "near", 25) with { Battery = new(25, Rates, new(Line.NodeIndex["near"], 95, RestUntilPercent: 30)) };

        Assert.Equal(order, Plan(Line, [resting], [Line.Task("t", "near", "a") with { Priority = priority }]).Robots[0].Order());
    }

    [Theory]
    [InlineData(1, "a near", true)]
    [InlineData(15.9, "a near", true)]
    [InlineData(16.5, "a b a near", false)]
    public void A_load_on_board_is_delivered_out_of_the_reserve_but_never_at_the_risk_of_running_flat(
        double percent, string path, bool putOff)
    {
        var tour = Plan(Line, [Robot(Line, "a", percent, Stop.DropoffOf(Line.Task("t", "a", "b")))]).Robots[0];

        Assert.Equal(("-t", path, putOff), (tour.Order(), Line.Path(tour), tour.Charge.PutsOffStops));
    }

    [Theory]
    [InlineData(100, "+new -new -near -far")]
    [InlineData(25, "-near -far")]
    public void A_closure_that_outlasts_the_battery_holds_up_only_the_load_behind_it(double percent, string order)
    {
        var site = WithChargers("home-a:10 a-b:10 b-c:10@works", "home");
        Stop[] loads = [Stop.DropoffOf(site.Task("near", "a", "b")), Stop.DropoffOf(site.Task("far", "a", "c"))];
        ZoneBelief[] closed = [new(new ZoneRates(1e9, 1), ClosedUntilSeconds: 48 * 3600)];

        var tour = Plan(site, [Robot(site, "a", percent, loads)], [site.Task("new", "a", "b")], closed).Robots[0];

        Assert.Equal(order.Split(' ').Order(), tour.Order().Split(' ').Order());
        Assert.Equal((null, "c"), (tour.Charge, site.Site.Nodes[tour.Steps[^1].Node].Id));
    }

    [Theory]
    [InlineData(70)]
    [InlineData(10)]
    public void A_charger_with_no_way_back_is_passed_over(double percent)
    {
        var site = WithChargers("a>trap a-home:70", "trap", "home");

        Assert.Equal("a home", site.Path(Plan(site, [Robot(site, "a", percent)]).Robots[0]));
    }

    [Fact]
    public void A_robot_in_need_keeps_the_charger_that_it_stands_on()
    {
        var site = WithChargers("a-b b-home", "home");

        Assert.Equal(["a b", "home"], Plan(site, [Robot(site, "a", 9), Robot(site, "home", 10)]).Robots.Select(site.Path));
    }

    [Fact]
    public void Idle_robots_top_up_weakest_first_and_not_all_at_once()
    {
        var site = WithChargers("a-c1 a-c2 a-c3 a-c4", "c1", "c2", "c3", "c4");

        var plan = Plan(site, [Robot(site, "a", 70), Robot(site, "a", 50), Robot(site, "a", 75), Robot(site, "a", 60)]);

        Assert.Equal(["a", "a c1", "a", "a c2"], plan.Robots.Select(site.Path));
    }

    [Fact]
    public void With_one_charger_the_second_robot_waits_beside_it_and_a_parked_one_moves_off()
    {
        var site = WithChargers("a-b b-home", "home");

        var plan = Plan(site, [Robot(site, "a", 12), Robot(site, "a", 10), site.Robot("home")]);

        Assert.Equal(["a b", "a b home", "home b"], plan.Robots.Select(site.Path));
        Assert.Equal([false, true, false], plan.Robots.Select(tour => tour.Charge is not null));
    }

    [Fact]
    public void A_robot_in_need_takes_the_only_charger_from_a_top_up()
    {
        var site = WithChargers("a-b b-home", "home");
        var toppingUp = Robot(site, "home", 60) with { Battery = new(60, Rates, new(site.NodeIndex["home"], 95)) };

        Assert.Equal(["home b", "a b home"], Plan(site, [toppingUp, Robot(site, "a", 10)]).Robots.Select(site.Path));
    }

    [Theory]
    [InlineData(25, 1)]
    [InlineData(70, 0)]
    public void A_busy_fleet_that_would_run_low_together_sends_one_robot_early(double percent, int charging)
    {
        var site = WithChargers("a-b:10 b-c1:10 b-c2:10", "c1", "c2");
        var robots = Enumerable.Range(0, 4).Select(index => Robot(site, "a", percent + index) with { Capacity = 1 });

        var plan = Plan(site, [.. robots], [.. Enumerable.Range(0, 8).Select(task => site.Task($"t{task}", "a", "b"))]);

        Assert.Equal(charging, plan.Robots.Count(tour => tour.Charge is not null));
        Assert.Empty(plan.Held);
    }

    [Fact]
    public void Without_a_charger_a_robot_works_down_to_its_reserve_and_then_stands()
    {
        var site = TestSite.Of("a-b:500");

        Assert.Equal("+t -t", Plan(site, [Robot(site, "a", 22)], [site.Task("t", "a", "b")]).Robots[0].Order());
        Assert.Equal("a", site.Path(Plan(site, [Robot(site, "a", 14)], [site.Task("t", "a", "b")]).Robots[0]));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(14)]
    public void A_robot_that_gains_nothing_gives_the_only_charger_up_to_one_that_has_not_tried_it(double percent)
    {
        var site = WithChargers("a-b b-home", "home");
        var failed = Robot(site, "home", percent) with { Battery = new(percent, Rates) { FailedCharger = site.NodeIndex["home"] } };

        Assert.Equal(["home b", "a b home"], Plan(site, [failed, Robot(site, "a", 14.5)]).Robots.Select(site.Path));

        var movedOff = failed with { Node = site.NodeIndex["b"] };
        Assert.Equal([false, true], Plan(site, [movedOff, Robot(site, "home", 14.5)]).Robots.Select(Charges));

        static bool Charges(RobotPlan tour) => tour.Charge is not null;
    }

    [Theory]
    [InlineData(16, "")]
    [InlineData(7 * 24, "+t -t")]
    public void A_robot_saves_itself_for_a_closed_charger_only_if_a_battery_could_last_that_long(int hours, string order)
    {
        var site = WithChargers("home-a:10@works a-b:10", "home");
        ZoneBelief[] closed = [new(new ZoneRates(1e9, 1), ClosedUntilSeconds: hours * 3600)];

        Assert.Equal(order, Plan(site, [Robot(site, "a", 70)], [site.Task("t", "a", "b")], closed).Robots[0].Order());
    }

    private static SiteGraph WithChargers(string edges, params string[] chargers)
    {
        var site = TestSite.Of(edges).Site;
        var nodes = site.Nodes.Select(node => chargers.Contains(node.Id) ? node with { Tags = [NodeTags.Charger] } : node);
        return new SiteGraph(site with { Nodes = [.. nodes] });
    }

    private static RobotState Robot(SiteGraph site, string node, double percent, params Stop[] stops) =>
        site.Robot(node, stops: stops) with { Id = $"{node}-{percent}", Battery = new(percent, Rates) };

    private static Plan Plan(
        SiteGraph site, RobotState[] robots, Delivery[] queue = null, ZoneBelief[] zones = null, Policy policy = Policy.Adaptive) =>
        new Planner(site, new() { Policy = policy }).Plan(new Snapshot(0, robots, queue ?? [], zones ?? [], Observed: true));
}
