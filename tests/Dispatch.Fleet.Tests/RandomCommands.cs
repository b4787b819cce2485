using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Commands.Sites;
using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Commands.Vehicles;
using Dispatch.Fleet.Commands.Zones;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Tests;

/// <summary>Draws commands of every kind that changes robots, tasks or zones. Many of them make no sense, and are refused.</summary>
internal sealed class RandomCommands(Random random, TestFleet fleet)
{
    private static readonly string[] Robots = ["r1", "r2", "v1"];
    private int taskCount;

    public ICommand Next() => random.Next(40) switch
    {
        0 or 1 => Register(Any(Robots)),
        2 => new MarkOffline(Any(Robots)),
        3 => new ReportFault(Any(Robots), Any<string>([null, null, "Its wheel is off."])),
        4 => new TakeOutOfService(Any(Robots), Any<string>([null, "It has lost its order."])),
        5 or 6 or 7 => new PutBackInService(Any(Robots)),
        8 => Any<ICommand>([new RemoveRobot(Any(Robots)), new EnrolVehicle("v1", new VehicleName("acme", "1"), Capacity: 2)]),
        9 or 10 or 11 => Submit(),
        12 => new CancelTask(AnyTask()),
        13 => new ReassignTask(AnyTask(), Any<string>([null, .. Robots])),
        14 => Any<ICommand>([new RelocateLoad(AnyTask(), AnyNode()), new DeliverByHand(AnyTask())]),
        15 => new ConfirmPickup(AnyTask(), Any(Robots)),
        16 => FailOrPromise(),
        17 or 18 => new ReportObservation(random.Next(2) == 0) { Edge = AnyEdge(), Robot = Any<string>([null, .. Robots]) },
        19 => new ReportObservation(random.Next(3) > 0) { Zone = Any(["door", "wing"]), WatchSeconds = Any<double?>([null, 0, 60, 900]) },
        20 => Any<ICommand>([new ClosePlace(AnyPlace(), fleet.Now.AddMinutes(random.Next(1, 30))), new ReopenPlace(AnyPlace())]),
        21 => new ReplaceSite(Any([TestFleet.Ring, WithoutShortCut()])),
        22 => Position(Any(Robots), AnyNode(), edge: null),
        _ => FollowRoute(Any(Robots)),
    };

    private static Site WithoutShortCut() => TestFleet.Ring with
    {
        Edges = [.. TestFleet.Ring.Edges.Where(edge => !edge.OneWay)],
        Zones = [.. TestFleet.Ring.Zones.Where(zone => zone.Id != "lift")],
    };

    private RegisterRobot Register(string robot) => new(robot, AnyNode(), random.Next(1, 4)) { IsFromVehicle = true };

    private SubmitTask Submit()
    {
        taskCount++;
        return new SubmitTask($"t{taskCount}", AnyNode(), Any([AnyNode(), "w"]))
        {
            Load = Any([1, 1, 2, 9]),
            ReadyAt = Any<DateTimeOffset?>([null, null, fleet.Now.AddSeconds(20)]),
        };
    }

    private ICommand FailOrPromise()
    {
        if (fleet.State.TasksOf("v1").FirstOrDefault() is not { } task)
        {
            return new EndPromise(AnyTask(), "v1");
        }

        var fails = random.Next(2) == 0 || task.Progress.IsOnBoard;
        return fails ? new FailHandover(task.Id, "v1", "It slipped.", TimeSpan.FromSeconds(30)) : new PromisePickup(task.Id, "v1");
    }

    private ICommand FollowRoute(string id)
    {
        if (fleet.State.FindRobot(id) is not { } robot)
        {
            return Register(id);
        }

        var here = robot.Route.Steps[0];
        if (robot.Edge is not null)
        {
            return Position(id, here.Node, edge: null);
        }

        if (here.Actions is [var action, ..])
        {
            return action.Type == ActionType.Pickup ? new ConfirmPickup(action.Task, id) : new ConfirmDropoff(action.Task, id);
        }

        return Position(id, robot.Node, robot.Route.State == RouteState.Moving ? robot.Route.NextEdge() : null);
    }

    private ReportPosition Position(string robot, string node, string edge) =>
        new(robot, node, edge) { BatteryPercent = robot == "r2" ? Any<double?>([null, null, 10, 16, 90]) : null, IsFromVehicle = true };

    private ClosurePlace AnyPlace() => Any([ClosurePlace.Zone("door"), ClosurePlace.Zone("wing"), ClosurePlace.Edge(AnyEdge())]);

    private string AnyTask() => $"t{taskCount - random.Next(4)}";

    private string AnyNode() => Any(TestFleet.Ring.Nodes).Id;

    private string AnyEdge() => Any(TestFleet.Ring.Edges).Id;

    private T Any<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];
}
