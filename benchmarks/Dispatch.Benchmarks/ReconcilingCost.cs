using Dispatch.Fleet;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Commands.Sites;
using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Commands.Zones;
using Dispatch.Fleet.Rounds;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Benchmarks;

/// <summary>What one command costs, with its consequences, in a small fleet and in one a hundred times the size.</summary>
internal static class ReconcilingCost
{
    private const int SmallFleet = 10;
    private const int LargeFleet = 1000;
    private const int TasksPerRobot = 2;
    private const int Repeats = 20_000;

    private static readonly Site Site = Tower.Of(nodeCount: 5000, zoneCount: 200);
    private static readonly string[] Stations = Tower.StationsOf(Site);

    private static readonly (string Name, Func<FleetState, ICommand> For)[] Commands =
    [
        ("A robot moves on", NextMove),
        ("A zone is seen blocked", _ => new ReportObservation(Blocked: true) { Zone = Site.Zones[^1].Id }),
        ("A task is submitted", _ => new SubmitTask("new", Stations[0], Stations[1])),
        ("A robot goes offline", state => new MarkOffline(RobotUnderWay(state).Id)),
    ];

    public static void Run()
    {
        var small = new PlannedFleet(SmallFleet);
        var large = new PlannedFleet(LargeFleet);
        Console.WriteLine($"| command | {SmallFleet} robots, µs | {LargeFleet:N0} robots, µs | ratio |\n|---|---|---|---|");
        foreach (var (name, commandFor) in Commands)
        {
            Action[] rivals = [Repeated(small, commandFor(small.State)), Repeated(large, commandFor(large.State))];
            Array.ForEach(rivals, Measure.Warm);
            var microseconds = Array.ConvertAll(Measure.MedianSeconds(rounds: 7, rivals), seconds => seconds * 1e6 / Repeats);
            Console.WriteLine($"| {name} | {microseconds[0]:F1} | {microseconds[1]:F1} | {microseconds[1] / microseconds[0]:F1} |");
        }
    }

    private static Action Repeated(PlannedFleet fleet, ICommand command) => () =>
    {
        for (var repeat = 0; repeat < Repeats; repeat++)
        {
            fleet.StateAfter(command);
        }
    };

    private static RobotRow RobotUnderWay(FleetState state) =>
        state.Robots.Values.First(robot => robot.Route.Steps.Length > 1 && state.TasksOf(robot.Id).Length == TasksPerRobot);

    private static ReportPosition NextMove(FleetState state)
    {
        var robot = RobotUnderWay(state);
        return new ReportPosition(robot.Id, robot.Route.Steps[1].Node);
    }

    /// <summary>A fleet whose tasks have been through one planning round.</summary>
    private sealed class PlannedFleet : IRoundHost
    {
        private readonly TransactionContext context = new(new FleetSettings(), DateTimeOffset.UnixEpoch, 1);

        public PlannedFleet(int robots)
        {
            var random = new Random(1);
            State = StateAfter(new ReplaceSite(Site));
            for (var robot = 0; robot < robots; robot++)
            {
                State = StateAfter(new RegisterRobot($"r{robot}", Stations[random.Next(Stations.Length)], Capacity: 4));
            }

            for (var task = 0; task < robots * TasksPerRobot; task++)
            {
                var pickup = random.Next(Stations.Length - 1);
                State = StateAfter(new SubmitTask($"t{task}", Stations[pickup], Stations[pickup + 1]));
            }

            foreach (var command in new PlanningRounds(context.Settings).Run(this))
            {
                State = StateAfter(command);
            }
        }

        public FleetState State { get; } = FleetState.Empty;

        public DateTimeOffset Now => context.Now;

        public DateTimeOffset ListeningSince => context.Now;

        public Plan RunPlanner(Planner planner, Snapshot snapshot) => planner.Plan(snapshot);

        public FleetState StateAfter(ICommand command)
        {
            var transaction = new FleetTransaction(State, context);
            transaction.Execute(command);
            return transaction.Finish().State;
        }
    }
}
