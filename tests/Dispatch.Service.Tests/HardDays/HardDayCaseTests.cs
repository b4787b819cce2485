using Dispatch.Fleet.Rows;
using Dispatch.Formats.Scenarios;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Tours;
using Dispatch.Simulation.Studies;

namespace Dispatch.Service.Tests.HardDays;

/// <summary>Small days that once went wrong, played in virtual time.</summary>
public class HardDayCaseTests
{
    private const double Hour = 3600;
    private const double Day = 24 * Hour;

    [Theory]
    [InlineData(1, Priority.Routine), InlineData(4, Priority.Routine), InlineData(1, Priority.Stat), InlineData(10, Priority.Stat)]
    public void A_load_for_a_closed_ward_stays_at_its_pickup(int capacity, Priority priority)
    {
        ScenarioTask[] tasks =
            [new("ward", "a", "w", 1, null, Priority: priority), new("stat", "a", "c", 60, null, Priority: Priority.Stat)];
        var scenario = new Scenario(Sketch.Of("a-b b-c b-w@door"), [new("r", "a", capacity)], tasks, []);

        var day = new PlayedDay(scenario with { Closures = [new("door", null, 0, Day)] });

        Assert.Equal(80, day.DeliveredAt("stat"));
        Assert.InRange(day.PickedUpAt("ward"), Day - Hour, Day);
        Assert.InRange(day.DeliveredAt("ward"), Day + 10, Day + 20);
        Assert.Single(day.Alerts("tasksCutOff"));
    }

    [Theory, InlineData(1), InlineData(2), InlineData(4)]
    public void Once_a_blockage_has_lasted_other_tasks_are_on_time(int capacity)
    {
        var tasks = Enumerable.Range(0, 96).Select(n => new ScenarioTask($"t{n}", "a", n % 4 == 0 ? "w" : "c", 300 * n, (300 * n) + 300));
        ScenarioRobot[] robots = [new("r1", "a", capacity), new("r2", "a", capacity), new("r3", "a", capacity)];

        var day = new PlayedDay(new(Sketch.Of("a-b:30 b-c:30 b-w:30@door"), robots, [.. tasks], [new("door", 0, 8 * Hour)]));

        Assert.DoesNotContain(tasks, task => task.Dropoff == "c" && day.WasLate(task.Id));
        Assert.Single(day.Alerts("loadCutOff"), alert => alert.Task == "t0");
        Assert.All(tasks, task => Assert.InRange(day.DeliveredAt(task.Id), 0, 8.5 * Hour));
    }

    [Fact]
    public void A_robot_looks_into_a_broken_lift_less_and_less_often_and_waits_in_the_lobby()
    {
        var site = Sketch.Of("a-lobby lobby-cabin:4 cabin-upper@lift upper-w:4", "cabin=no-waiting upper=no-waiting");

        var day = new PlayedDay(new(site, [new("r", "a", 1)], [new("t", "a", "w", 0, null)], [new("lift", 0, 3 * Hour)]));

        var looks = day.Trace("move").Where(move => move.Edge == "lobby-cabin").Select(move => move.Seconds).ToList();
        Assert.True(looks.Count(seconds => seconds > 2 * Hour) * 4 < looks.Count(seconds => seconds < Hour));
        Assert.InRange(day.DeliveredAt("t"), 3 * Hour, 3.1 * Hour);
    }

    [Fact]
    public void A_booking_lapses_when_its_robot_does_not_come()
    {
        ScenarioRobot[] robots = [WithBattery("docked", "a", 10), WithBattery("stuck", "c", 2, standingPercentPerHour: 0)];
        var scenario = new Scenario(Sketch.Of("a-b b-c", "a=charger"), robots, [new("t", "b", "c", 2 * Hour, null)], []);

        var day = new PlayedDay(scenario with { HoldUps = [new("stuck", 0, Day)] });

        Assert.InRange(day.Trace("charge").First(charge => charge.Robot == "docked" && charge.Seconds > 0).Seconds, 0, 200);
        Assert.InRange(day.Trace("pickup").Single().BatteryPercent.Value, 80, 100);
    }

    [Fact]
    public void A_robot_that_is_shut_in_looks_less_and_less_often_and_keeps_its_reserve()
    {
        var site = Sketch.Of("home-a@west a-b:30 b-c:30 c-home@east", "home=charger");
        Blockage[] blockages = [new("west", 0, 8 * Hour), new("east", 0, 8 * Hour)];

        var day = new PlayedDay(new(site, [WithBattery("r", "b", 60)], [new("t", "a", "c", 9 * Hour, null)], blockages));

        var movesInHour = day.Trace("move").CountBy(move => (int)(move.Seconds / Hour)).ToDictionary();
        Assert.True(movesInHour.GetValueOrDefault(7) * 4 <= movesInHour[0]);
        Assert.InRange(day.Score.LowestBatteryPercent.Value, 25, 60);
    }

    [Fact]
    public void A_robot_charges_no_longer_for_having_waited_for_its_charger()
    {
        var site = Sketch.Of("a-b a-dock@door", "dock=charger");
        var scenario = new Scenario(site, [WithBattery("r", "a", 80)], [new("t", "a", "b", 1, null)], []);

        Assert.InRange(new PlayedDay(scenario with { Closures = [new("door", null, 0, Day)] }).DeliveredAt("t"), Day, Day + 2000);
    }

    [Theory]
    [InlineData(80, Priority.Stat), InlineData(20, Priority.Stat), InlineData(10, Priority.Stat), InlineData(80, Priority.Urgent)]
    public void A_pressing_task_is_delivered_while_the_only_charger_is_closed(double percent, Priority priority)
    {
        ScenarioTask[] tasks = [new("stat", "a", "b", 1, null, Priority: priority)];
        var scenario = new Scenario(Sketch.Of("a-b a-dock@door", "dock=charger"), [WithBattery("r", "a", percent)], tasks, []);

        Assert.Equal(11, new PlayedDay(scenario with { Closures = [new("door", null, 0, Day)] }).DeliveredAt("stat"));
    }

    [Theory]
    [InlineData(1, Priority.Stat), InlineData(40, Priority.Stat), InlineData(40, Priority.Urgent)]
    public void A_higher_priority_goes_before_tasks_that_are_a_day_overdue(int overdueCount, Priority priority)
    {
        var overdue = Enumerable.Range(0, overdueCount).Select(n => new ScenarioTask($"t{n}", "x", "y", 0, 1, ReadyAt: 1));
        ScenarioTask[] tasks = [.. overdue, new("first", "p", "q", Day - 1, null, Priority: priority)];
        var scenario = new Scenario(Sketch.Of("y-x x-a:300 a-p:300 p-q"), [new("r", "a", 1)], tasks, []);

        Assert.Equal(Day + 310, new PlayedDay(scenario with { HoldUps = [new("r", 0, Day)] }).DeliveredAt("first"), tolerance: 10);
    }

    [Theory, InlineData(12), InlineData(200)]
    public void No_number_of_routine_tasks_makes_an_urgent_one_late(int routineCount)
    {
        var routine = Enumerable.Range(0, routineCount).Select(n => new ScenarioTask($"t{n}", "a", "x", 0, 400));
        ScenarioTask[] tasks = [.. routine, new("urgent", "a", "y", 0, 400, Priority: Priority.Urgent)];

        Assert.Equal(300, new PlayedDay(new(Sketch.Of("x-a:300 a-y:300"), [new("r", "a", 16)], tasks, [])).DeliveredAt("urgent"));
    }

    [Theory, InlineData(Priority.Routine, 4 * Hour), InlineData(Priority.Urgent, 300)]
    public void Endless_work_does_not_starve_a_task_that_lies_out_of_the_way(Priority priority, double maxSeconds)
    {
        var stream = Enumerable.Range(0, 1000).Select(n => new ScenarioTask($"t{n}", "a", "b", 20 * n, (20 * n) + 30, Priority: priority));
        ScenarioTask[] tasks = [.. stream, new("aside", "c", "b", 0, 50)];

        Assert.InRange(new PlayedDay(new(Sketch.Of("a-b b-c:30"), [new("r", "a", 1)], tasks, [])).DeliveredAt("aside"), 0, maxSeconds);
    }

    [Fact]
    public void An_urgent_load_does_not_stand_for_a_routine_one_that_is_not_ready()
    {
        ScenarioTask[] tasks =
            [new("urgent", "a", "w", 0, null, Priority: Priority.Urgent), new("routine", "b", "w", 0, 1400, ReadyAt: 310)];

        Assert.Equal(1010, new PlayedDay(new(Sketch.Of("a-b b-w:1000"), [new("r", "a", 2)], tasks, [])).DeliveredAt("urgent"));
    }

    [Fact]
    public void A_slow_robot_sets_out_in_time_for_a_booked_load()
    {
        ScenarioTask[] tasks = [new("t", "b", "c", 0, 460, ReadyAt: 400)];

        Assert.Equal(420, new PlayedDay(new(Sketch.Of("a-b:200 b-c"), [new("r", "a", 1, SpeedFactor: 0.5)], tasks, [])).DeliveredAt("t"));
    }

    [Fact]
    public void A_robot_sets_out_in_time_for_a_booked_load_that_lies_beyond_a_detour()
    {
        ScenarioTask[] tasks = [new("t", "b", "c", 1, 1020, ReadyAt: 1000)];
        var scenario = new Scenario(Sketch.Of("a-b@door a-x:300 x-b:300 b-c"), [new("r", "a", 1)], tasks, []);

        Assert.False(new PlayedDay(scenario with { Closures = [new("door", null, 0, Day)] }).WasLate("t"));
    }

    [Fact]
    public void A_loaded_robot_waits_where_it_can_get_back_from()
    {
        ScenarioTask[] tasks = [new("ward", "c", "w", 0, null), new("stat", "a", "c", 100, null, Priority: Priority.Stat)];
        var scenario = new Scenario(Sketch.Of("a-c a>p p>w@door w>a"), [new("r", "c", 2)], tasks, []);

        var day = new PlayedDay(scenario with { Closures = [new("door", null, 5, Day)] });

        Assert.Equal(110, day.DeliveredAt("stat"));
        Assert.Equal(Day + 10, day.DeliveredAt("ward"));
    }

    [Theory, InlineData(Priority.Routine, false), InlineData(Priority.Stat, true)]
    public void Only_a_stat_task_is_worth_a_robot_that_cannot_get_back_and_staff_are_told(Priority priority, bool goes)
    {
        ScenarioTask[] tasks = [new("t", "a", "p", 1, null, Priority: priority)];
        var scenario = new Scenario(Sketch.Of("a-c a>p p>w@door w>a"), [new("r", "a", 1)], tasks, []);

        var day = new PlayedDay(scenario with { Closures = [new("door", null, 0, Day)] });

        Assert.Equal(goes, day.DeliveredAt("t") < Hour);
        Assert.Equal(goes, day.Alerts("noWayBack").Any(alert => alert.At.ToSeconds() < Hour));
    }

    [Fact]
    public void A_dead_end_is_known_even_while_a_larger_wing_is_closed_off()
    {
        ScenarioTask[] tasks = [new("routine", "a", "p", 1, null), new("stat", "a", "c", 100, null, Priority: Priority.Stat)];
        var site = Sketch.Of("a-c a>p p>w@door w>a c-u@lift u-v v-x x-y y-z");
        var scenario = new Scenario(site, [new("r", "a", 1)], tasks, []);

        var day = new PlayedDay(scenario with { Closures = [new("door", null, 0, Day), new("lift", null, 0, Day)] });

        Assert.Equal(110, day.DeliveredAt("stat"));
    }

    [Theory, InlineData("a>b:300 b>w@door w>a", 200), InlineData("a>b:300 b-w@door b>a", Hour)]
    public void A_robot_drives_up_to_a_closure_that_ends_soon_or_that_it_can_get_back_from(string edges, double until)
    {
        var scenario = new Scenario(Sketch.Of(edges), [new("r", "a", 1)], [new("t", "a", "w", 0, null)], []);

        var day = new PlayedDay(scenario with { Closures = [new("door", null, 1, until)], HoldUps = [new("r", 0, 2)] });

        Assert.InRange(day.DeliveredAt("t"), 0, Math.Max(302, until) + 20);
    }

    [Fact]
    public void A_robot_that_has_stalled_keeps_the_loads_that_no_other_can_carry()
    {
        ScenarioRobot[] robots = [new("large", "a", 2), new("small", "a", 1)];
        var scenario = new Scenario(Sketch.Of("a-b b-c"), robots, [new("t", "b", "c", 0, null, Load: 2)], []);

        Assert.Equal(Hour + 20, new PlayedDay(scenario with { HoldUps = [new("large", 0, Hour)] }).DeliveredAt("t"));
    }

    [Fact]
    public void Loads_that_do_not_fit_beside_a_stuck_one_do_not_crowd_out_one_that_does()
    {
        var large = Enumerable.Range(0, 20).Select(n => new ScenarioTask($"t{n}", "a", "c", 100, null, Load: 2));
        ScenarioTask[] tasks = [new("stuck", "a", "w", 0, null), .. large, new("small", "a", "c", 200, null)];
        var scenario = new Scenario(Sketch.Of("a-b b-c b-w@door"), [new("r", "a", 2)], tasks, []);

        Assert.Equal(230, new PlayedDay(scenario with { Closures = [new("door", null, 5, Day)] }).DeliveredAt("small"));
    }

    [Fact]
    public void Staff_hear_of_a_robot_that_a_blockage_has_shut_in()
    {
        ScenarioTask[] tasks = [new("in", "a", "p", 0, null), new("later", "a", "c", 3 * Hour, null)];

        var day = new PlayedDay(new(Sketch.Of("a-c a>p p>w@door w>a"), [new("r", "a", 1)], tasks, [new("door", 0, 2 * Hour)]));

        Assert.Equal(610, Assert.Single(day.Alerts("noWayBack")).At.ToSeconds());
    }

    [Fact]
    public void A_robot_that_is_too_small_for_a_booked_load_does_not_keep_another_from_setting_out()
    {
        ScenarioTask[] tasks = [new("t", "b", "c", 1, 1020, Load: 2, ReadyAt: 1000)];
        var scenario = new Scenario(Sketch.Of("a-b@door a-x:300 x-b:300 b-c"), [new("r", "a", 2), new("small", "b", 1)], tasks, []);

        Assert.False(new PlayedDay(scenario with { Closures = [new("door", null, 0, Day)] }).WasLate("t"));
    }

    [Theory, InlineData(0), InlineData(100)]
    public void Stat_tasks_into_a_dead_end_cost_the_fleet_only_one_robot(double secondsApart)
    {
        var tasks = Enumerable.Range(1, 3)
            .Select(n => new ScenarioTask($"t{n}", "a", "p", secondsApart * n, null, Priority: Priority.Stat));
        var robots = Enumerable.Range(1, 3).Select(n => new ScenarioRobot($"r{n}", "a", 1));
        var scenario = new Scenario(Sketch.Of("a-c a>p p>w@door w>a"), [.. robots], [.. tasks], []);

        var day = new PlayedDay(scenario with { Closures = [new("door", null, 0, Day)] });

        Assert.Equal(["t1"], tasks.Select(task => task.Id).Where(task => day.DeliveredAt(task) < Hour));
        Assert.Equal(["t2", "t3"], day.Alerts("taskCutOff").Select(alert => alert.Task).Distinct().Order());
    }

    [Theory, InlineData(false), InlineData(true)]
    public void Like_robots_share_light_work(bool isHospital)
    {
        var site = isHospital ? SampleSites.Hospital : Sketch.Of("a-b b-c");
        var stations = site.Nodes.Where(node => !isHospital || node.Tags.Count > 0).Select(node => node.Id).ToList();
        var tasks = Enumerable.Range(0, 288).Select(n => new ScenarioTask($"t{n}", stations[^1], stations[n % 2], 300 * n, null));
        var robots = Enumerable.Range(1, 5).Select(n => new ScenarioRobot($"r{n}", stations[^1], 4));

        var day = new PlayedDay(new(site, [.. robots], [.. tasks], []));

        Assert.Equal(0, day.Score.Late);
        Assert.All(robots, robot => Assert.InRange(day.Trace("dropoff").Count(dropoff => dropoff.Robot == robot.Id), 40, 75));
    }

    private static ScenarioRobot WithBattery(string id, string node, double percent, double standingPercentPerHour = 3) =>
        new(id, node, 1) { Battery = new(percent, BatteryRates.Assumed with { StandingPercentPerHour = standingPercentPerHour }) };
}
