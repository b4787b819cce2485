using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Keys;
using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Commands.Sites;
using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Commands.Zones;
using Dispatch.Fleet.Reconciling.Alerts;
using Dispatch.Fleet.Reconciling.Routes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;

namespace Dispatch.Fleet.Tests;

public class ReconcilerTests
{
    private readonly TestFleet fleet = new();

    public ReconcilerTests()
    {
        fleet.Execute(new RegisterRobot("r1", "a", Capacity: 2), new SubmitTask("t1", "a", "w"));
        fleet.Plan();
    }

    [Fact]
    public void A_command_that_names_no_route_still_updates_it()
    {
        Assert.Equal("a+t1 c d w-t1", fleet.RouteOf("r1"));

        fleet.Execute(new ConfirmPickup("t1", "r1"));
        Assert.Equal("a c d w-t1", fleet.RouteOf("r1"));

        fleet.Execute(new ReportObservation(Blocked: true) { Zone = "lift" });
        Assert.Equal(RouteState.Waiting, fleet.State.Robots["r1"].Route.State);

        fleet.Execute(new DeliverByHand("t1"));
        Assert.Equal("a", fleet.RouteOf("r1"));
    }

    [Fact]
    public void A_robot_that_leaves_duty_gives_up_its_pickups_and_keeps_its_load()
    {
        fleet.Execute(new ConfirmPickup("t1", "r1"), new SubmitTask("t2", "c", "d"));
        fleet.Plan();

        fleet.Execute(new MarkOffline("r1"));

        Assert.Equal(TaskState.Loaded, fleet.State.OpenTasks["t1"].Status);
        Assert.Equal(TaskState.Queued, fleet.State.OpenTasks["t2"].Status);
        Assert.Equal(["loadStuck", "robotOffline"], fleet.AlertKinds());
    }

    [Fact]
    public void An_alert_is_not_put_down_to_the_caller_whose_request_led_to_it()
    {
        fleet.Execute(new ConfirmPickup("t1", "r1"));
        fleet.Caller = new Caller("night-shift", Role.Staff);

        var events = fleet.Execute(new TakeOutOfService("r1")).Rows<EventRow>();

        Assert.Equal([("robot.outOfService", "night-shift"), ("alert.raised", null)], events.Select(row => (row.Type, row.Actor)));
    }

    [Fact]
    public void A_state_that_a_transaction_only_passes_through_leaves_alerts_alone()
    {
        fleet.Execute(new ConfirmPickup("t1", "r1"), new MarkOffline("r1"));
        var stuck = fleet.State.ActiveAlerts.Values.Single(alert => alert.Kind == "loadStuck");

        fleet.Execute(new ReportPosition("r1", "a"), new ReportFault("r1", "Its wheel is off."));

        Assert.Equal(["loadStuck", "robotFault"], fleet.AlertKinds());
        Assert.Same(stuck, fleet.State.ActiveAlerts[stuck.Number]);
    }

    [Fact]
    public void A_reading_that_wavers_about_a_limit_between_rounds_keeps_its_alert()
    {
        // The reserve is 15%, which is also a step at which a battery calls for a plan. A limit between such steps is the hard case.
        var wavering = new TestFleet(new() { Planner = new() { Charging = new() { ReservePercent = 17 } } });
        wavering.Execute(new RegisterRobot("r1", "b", Capacity: 1), Reading(16.9));
        var alert = Assert.Single(wavering.State.ActiveAlerts.Values);

        wavering.Execute(Reading(17.1));
        wavering.Execute(Reading(16.9));
        wavering.Execute(Reading(17.1));
        Assert.Same(alert, Assert.Single(wavering.State.ActiveAlerts.Values));

        wavering.Plan();
        Assert.Empty(wavering.State.ActiveAlerts);

        static ReportPosition Reading(double percent) => new("r1", "b") { BatteryPercent = percent };
    }

    [Fact]
    public void Of_two_closures_that_end_together_an_edge_has_that_of_the_first_zone()
    {
        var until = fleet.Now.AddHours(1);

        fleet.Execute(new ClosePlace(ClosurePlace.Zone("wing"), until), new ClosePlace(ClosurePlace.Zone("door"), until));

        Assert.Equal("door", fleet.State.LastClosureOf("d~w").Id);
    }

    [Fact]
    public void A_refused_command_leaves_its_transaction_as_it_was()
    {
        var transaction = fleet.Begin();
        var withoutWard = TestFleet.Ring with { Nodes = [.. TestFleet.Ring.Nodes.SkipLast(1)], Edges = [], Zones = [] };

        Assert.Throws<WrongStateException>(() => transaction.Execute(new ReplaceSite(withoutWard)));

        Assert.Same(fleet.State, transaction.State);
        Assert.Empty(transaction.Finish().Written);
    }

    [Fact]
    public void News_calls_for_a_plan()
    {
        ICommand[] news =
        [
            new SubmitTask("t2", "a", "b"),
            new ConfirmPickup("t1", "r1"),
            new CancelTask("t1"),
            new ReassignTask("t1", "r1"),
            new FailHandover("t1", "r1", "It slipped.", TimeSpan.FromSeconds(30)),
            new RegisterRobot("r2", "b", Capacity: 1),
            new RegisterRobot("r1", "a", Capacity: 2),
            new ReportPosition("r1", "e"),
            new ReportPosition("r1", "a") { BatteryPercent = 50 },
            new TakeOutOfService("r1"),
            new RemoveRobot("r1"),
            new ReportObservation(Blocked: false) { Zone = "door" },
            new ClosePlace(ClosurePlace.Edge("e~a"), fleet.Now.AddHours(1)),
            new ReplaceSite(TestFleet.Ring),
        ];

        Assert.All(news, command => Assert.True(WantsPlan(command), $"{command}"));
    }

    [Fact]
    public void What_goes_as_planned_calls_for_no_plan()
    {
        fleet.Execute(
            new ConfirmPickup("t1", "r1"),
            new ReportPosition("r1", "a") { BatteryPercent = 93 },
            new ReportObservation(Blocked: false) { Zone = "door" });
        fleet.Now += TimeSpan.FromSeconds(1);
        ICommand[] routine =
        [
            new ReportPosition("r1", "a", "a~c"),
            new ReportPosition("r1", "a") { BatteryPercent = 91 },
            new ReportObservation(Blocked: false) { Zone = "door" },
            new ConfirmPickup("t1", "r1"),
            new SubmitTask("t1", "a", "w"),
            new AddKey("viewer", "hash", Role.Viewer),
        ];

        Assert.All(routine, command => Assert.False(WantsPlan(command), $"{command}"));
    }

    [Fact]
    public void A_plan_calls_for_no_other_plan()
    {
        fleet.Execute(new SubmitTask("t2", "b", "d"), new SubmitTask("too-heavy", "b", "d") { Load = 9 });

        Assert.DoesNotContain(fleet.Plan(), change => change.WantsPlan);
    }

    [Fact]
    public void A_round_is_due_when_a_load_that_a_robot_waits_for_is_ready()
    {
        var readyAt = fleet.Now.AddSeconds(2);
        fleet.Execute(new SubmitTask("soon", "a", "b") { ReadyAt = readyAt });

        fleet.Plan();
        Assert.Equal(readyAt, fleet.NextRoundAt);

        fleet.Now = readyAt;
        fleet.Plan();
        Assert.Equal(readyAt + fleet.Settings.RollingPeriod, fleet.NextRoundAt);
    }

    [Fact]
    public void A_change_is_followed_only_to_what_it_affects_however_large_the_fleet()
    {
        fleet.Execute(new ConfirmPickup("t1", "r1"));
        fleet.Execute([.. Enumerable.Range(0, 500).Select(index => new RegisterRobot($"idle-{index}", "e", Capacity: 1))]);
        ICommand[] commands =
        [
            new ReportPosition("r1", "a", "a~c"),
            new ReportObservation(Blocked: true) { Zone = "lift" },
            new CancelTask("t1"),
            new MarkOffline("r1"),
        ];

        foreach (var command in commands)
        {
            var draft = new FleetDraft(fleet.State, fleet.Context());
            draft.Apply(command);

            Assert.Equal(["r1"], AffectedRobots.Find(fleet.State, draft.State, draft.Written));
            Assert.InRange(AlertSubjects.AffectedBy(draft, fleet.State).Count, 1, 4);
        }
    }

    [Fact]
    public void A_near_tie_between_robots_is_stored_as_a_plain_zero()
    {
        var assignment = Assignment.Planned("r1", new Choice("t1", "r1", Previous: null, RunnerUp: "r2", SecondsLater: -0.2));

        Assert.False(double.IsNegative(assignment.SecondsLater));
    }

    private bool WantsPlan(ICommand command)
    {
        var transaction = fleet.Begin();
        transaction.Execute(command);
        return transaction.Finish().WantsPlan;
    }
}
