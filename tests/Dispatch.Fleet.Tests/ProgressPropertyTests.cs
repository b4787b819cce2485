using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Commands.Zones;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Tests;

public class ProgressPropertyTests
{
    private const int Seeds = 60;
    private const string Nodes = "abcdew";

    [Fact]
    public void A_robot_that_does_as_it_is_told_never_stalls_however_its_plan_changes()
    {
        for (var seed = 1; seed <= Seeds; seed++)
        {
            var random = new Random(seed);
            var fleet = new TestFleet();
            fleet.Execute(new RegisterRobot("r1", "a", Capacity: 2));
            for (var turn = 0; turn < 100; turn++)
            {
                Disturb(fleet, random, turn);
                fleet.Plan();
                Assert.False(fleet.State.Robots["r1"].Stalled, $"Seed {seed}, turn {turn}");
                Obey(fleet, reportsEdges: seed % 2 == 0);
            }
        }
    }

    [Fact]
    public void A_loaded_robot_that_repeats_any_round_of_nodes_stalls_for_good()
    {
        for (var seed = 1; seed <= Seeds; seed++)
        {
            var random = new Random(seed);
            var fleet = new TestFleet();
            fleet.Execute(new RegisterRobot("r1", "a", Capacity: 1), new SubmitTask("t1", "a", "w"), new ConfirmPickup("t1", "r1"));
            var cycle = random.GetItems(Nodes.AsSpan(), random.Next(1, 7));
            for (var report = 0; report < 60; report++)
            {
                fleet.Now += TimeSpan.FromSeconds(10);
                fleet.Execute(new ReportPosition("r1", $"{cycle[report % cycle.Length]}"));
                fleet.Plan();
                Assert.True(report < 35 || fleet.State.Robots["r1"].Stalled, $"Round {new string(cycle)}, report {report}");
            }
        }
    }

    /// <summary>Adds work, or shuts the way. Once, someone pushes the robot elsewhere.</summary>
    private static void Disturb(TestFleet fleet, Random random, int turn)
    {
        var node = $"{Nodes[random.Next(Nodes.Length)]}";
        var edge = TestFleet.Ring.Edges[random.Next(TestFleet.Ring.Edges.Count)].Id;
        if (turn == 40)
        {
            fleet.Execute(new ReportPosition("r1", node));
        }

        switch (random.Next(8))
        {
            case 0 when node != "w":
                fleet.Execute(new SubmitTask($"t{turn}", node, "w"));
                break;
            case 1:
                fleet.Execute(new ClosePlace(ClosurePlace.Edge(edge), fleet.Now.AddSeconds(random.Next(20, 3000))));
                break;
            case 2:
                fleet.Execute(new ReopenPlace(ClosurePlace.Edge(edge)));
                break;
        }
    }

    private static void Obey(TestFleet fleet, bool reportsEdges)
    {
        var robot = fleet.State.Robots["r1"];
        var steps = robot.Route.PermittedSteps();
        if (steps[0].Actions is [var action, ..])
        {
            fleet.Execute(action.Type == ActionType.Pickup ? new ConfirmPickup(action.Task, "r1") : new ConfirmDropoff(action.Task, "r1"));
            return;
        }

        if (robot.Route.State != RouteState.Moving || steps.Length == 1)
        {
            fleet.Now += TimeSpan.FromSeconds(50);
            fleet.Execute(new ReportPosition("r1", robot.Node));
            return;
        }

        if (reportsEdges)
        {
            fleet.Execute(new ReportPosition("r1", robot.Node, steps[1].Edge));
        }

        fleet.Now += TimeSpan.FromSeconds(fleet.State.Graph.EdgeOf(steps[1].Edge).TravelSeconds + 30);
        fleet.Execute(new ReportPosition("r1", steps[1].Node));
    }
}
