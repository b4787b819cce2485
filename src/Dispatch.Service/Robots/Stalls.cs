using Dispatch.Service.Hosting;
using Dispatch.Service.Storage;
using Dispatch.Service.Tasks;

namespace Dispatch.Service.Robots;

/// <summary>Robots that have work to do and keep in touch, but get no further.</summary>
internal static class Stalls
{
    /// <summary>Notes that a robot has moved or made a handover. The caller stores the robot.</summary>
    public static RobotRow NoteProgress(this Change change, RobotRow robot)
    {
        if (robot.Stalled)
        {
            change.Record(new("robot.recovered") { Robot = robot.Id, Node = robot.Node });
            change.RequestPlan();
        }

        return robot with { Stalled = false, ToldToMoveAt = null };
    }

    /// <param name="listeningSince">A robot that could not reach the service before then could not follow its route either.</param>
    public static void FindStalls(this Change change, DispatchSettings settings, DateTimeOffset listeningSince)
    {
        foreach (var robot in change.State.Robots.Values.Where(HasStalled).OrderBy(robot => robot.Id, StringComparer.Ordinal))
        {
            change.Record(new("robot.stalled") { Robot = robot.Id, Node = robot.Node });
            change.Put(robot with { Stalled = true });
        }

        bool HasStalled(RobotRow robot)
        {
            if (!robot.IsFit() || robot.ToldToMoveAt is not { } told)
            {
                return false;
            }

            // One that has not been heard since it was due is silent, not stalled.
            var due = (told > listeningSince ? told : listeningSince) + settings.StallTime;
            return due <= change.Now
                && due.ToSeconds() + SecondsNeeded(robot, change.State)
                    <= Math.Min(change.Now.ToSeconds(), (robot.LastSeenAt + settings.HeartbeatPrecision).ToSeconds());
        }
    }

    /// <summary>
    /// The time that a sound robot takes before it has anything new to report: its edge, and the handovers at its first step.
    /// </summary>
    private static double SecondsNeeded(RobotRow robot, FleetState state)
    {
        var graph = state.RequireGraph();
        var edge = robot.Edge ?? (robot.Route.Steps is [{ Actions.Count: 0 }, var next, ..] ? next.Edge : null);
        var driving = edge is null ? 0 : graph.Site.Edges[graph.EdgeIndex[edge]].TravelSeconds / robot.SpeedFactor;
        return driving + robot.Route.Steps[0].Actions.Sum(action => HandlingSeconds(action.Type, state.OpenTasks[action.Task]));
    }

    private static double HandlingSeconds(ActionType type, TaskRow task) =>
        type == ActionType.Pickup ? task.LoadSeconds : task.UnloadSeconds;
}
