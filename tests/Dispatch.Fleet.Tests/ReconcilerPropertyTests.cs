using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Reconciling.Alerts;
using Dispatch.Fleet.Reconciling.Routes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;

namespace Dispatch.Fleet.Tests;

/// <summary>The reconciler looks only at what changed. These hold it against looking at everything, over random days.</summary>
public class ReconcilerPropertyTests
{
    private const int Seeds = 100;
    private const int StepsPerSeed = 300;

    private static readonly HashSet<string> HardCases =
    [
        "robotOffline", "robotFault", "robotTakenOut", "robotStalled", "loadStuck", "pickupUnconfirmed", "handoverFailed",
        "lowBattery", "noCharger", "noRobot", "taskImpossible", "pinnedRobotUnavailable", "longBlockage",
    ];

    [Fact]
    public void Routes_alerts_and_indexes_are_right_after_every_command()
    {
        HashSet<string> alertsSeen = [];

        AfterEveryChange(fleet =>
        {
            AssertNoAlertIsMissing(fleet);
            AssertNoRouteIsOutOfDate(fleet);
            AssertRoutesCanBeFollowed(fleet);
            AssertIndexesAgreeWithRows(fleet);
            alertsSeen.UnionWith(fleet.AlertKinds());
        });

        Assert.Superset(HardCases, alertsSeen);
    }

    private static AlertDifference FullReview(TestFleet fleet) =>
        AlertDifference.Find(fleet.State, AlertSubjects.All(fleet.State), fleet.Settings, fleet.Now) ?? new([], []);

    private static HashSet<long> AlertsLeftBehind(TestFleet fleet) => [.. FullReview(fleet).Outdated.Select(alert => alert.Number)];

    private static void AssertNoAlertIsMissing(TestFleet fleet)
    {
        Assert.Empty(FullReview(fleet).Missing);
        Assert.Distinct(fleet.State.ActiveAlerts.Values.Select(AlertCause.Of));
    }

    private static void AssertNoRouteIsOutOfDate(TestFleet fleet)
    {
        var draft = new FleetDraft(fleet.State, fleet.Context());
        foreach (var robot in fleet.State.Robots.Keys)
        {
            RouteUpdates.Update(draft, robot, fleet.State, proposal: null);
        }

        Assert.Empty(draft.Written.ToArray());
    }

    private static void AssertRoutesCanBeFollowed(TestFleet fleet)
    {
        foreach (var robot in fleet.State.Robots.Values)
        {
            var steps = robot.Route.Steps;
            Assert.Equal(fleet.State.StartNodeOf(robot), steps[0].Node);
            Assert.All(steps.Zip(steps.Skip(1)), hop => Assert.Equal(hop.Second.Node, Across(hop.Second.Edge, hop.First.Node)));
            Assert.All(robot.Route.Actions, action => Assert.Equal(robot.Id, fleet.State.OpenTasks[action.Task].Robot));
            Assert.True(robot.IsOnDuty() || robot.Route is { State: RouteState.Idle, Steps.Length: 1 });
            Assert.True(robot.IsOnDuty() || fleet.State.TasksOf(robot.Id).All(task => task.Progress.IsOnBoard));
        }

        string Across(string edge, string node) => fleet.State.Graph.Across(edge, node);
    }

    private static void AssertIndexesAgreeWithRows(TestFleet fleet)
    {
        var state = fleet.State;
        var tasks = state.OpenTasks.Values.OrderBy(task => task.Number).ToList();
        foreach (var robot in state.Robots.Keys)
        {
            Assert.Equal(tasks.Where(task => task.Robot == robot), state.TasksOf(robot));
        }

        foreach (var reason in Enum.GetValues<HoldReason>())
        {
            Assert.True(state.TasksByHoldReason[reason].SetEquals(tasks.Where(task => task.HoldReason == reason).Select(task => task.Id)));
        }

        foreach (var edge in state.SiteZones().SelectMany(zone => zone.Edges))
        {
            var aboutToEnter = state.Robots.Values.Where(robot => robot.Route.DecidingEdge() == edge);
            Assert.True(state.RobotsByNextEdge[edge].SetEquals(aboutToEnter.Select(robot => robot.Id)));

            var rows = state.Graph.ZonesOf(edge).Select(zone => state.ZoneRowOf(zone.Id));
            Assert.Equal(rows.Any(row => row.IsClosedAt(fleet.Now)), state.IsEdgeClosed(edge, fleet.Now));
        }
    }

    /// <summary>Time passes only just before a round, since what time alone brings about is the round's to find.</summary>
    private static void AfterEveryChange(Action<TestFleet> check)
    {
        for (var seed = 1; seed <= Seeds; seed++)
        {
            var random = new Random(seed);
            var fleet = new TestFleet();
            var commands = new RandomCommands(random, fleet);
            HashSet<long> leftForNextRound = [];
            fleet.WhilePlanning = () =>
            {
                TryExecute(fleet, commands.Next(), out var wantsPlan);
                leftForNextRound = wantsPlan ? [] : AlertsLeftBehind(fleet);
            };
            for (var step = 0; step < StepsPerSeed; step++)
            {
                if (random.Next(4) == 0)
                {
                    fleet.Now += TimeSpan.FromSeconds(random.GetItems([0, 1, 10, 25, 25, 400], 1)[0]);
                    KeepRobotsHeard(fleet, random);
                    fleet.Plan();
                    Assert.Subset(leftForNextRound, AlertsLeftBehind(fleet));
                }
                else
                {
                    var leftBehindBefore = AlertsLeftBehind(fleet);
                    TryExecute(fleet, commands.Next(), out var wantsPlan);
                    Assert.True(!wantsPlan || AlertsLeftBehind(fleet).IsSubsetOf(leftBehindBefore), $"Seed {seed}, step {step}");
                }

                var failure = Record.Exception(() => check(fleet));
                Assert.True(failure is null, $"Seed {seed}, step {step}: {failure}");
            }
        }
    }

    private static void KeepRobotsHeard(TestFleet fleet, Random random)
    {
        foreach (var robot in fleet.State.Robots.Values.Where(_ => random.Next(10) > 0))
        {
            fleet.Execute(new ReportPosition(robot.Id, robot.Node, robot.Edge) { IsFromVehicle = true });
        }
    }

    private static void TryExecute(TestFleet fleet, ICommand command, out bool wantsPlan)
    {
        wantsPlan = false;
        try
        {
            wantsPlan = fleet.Execute(command).WantsPlan;
        }
        catch (Exception refusal) when (refusal is InvalidInputException or WrongStateException or NotFoundException)
        {
            // Being refused is one of the things that a command can do.
        }
    }
}
