using Dispatch.Service.Sites;
using Dispatch.Service.Storage;
using Dispatch.Service.Zones;

namespace Dispatch.Service.Robots;

/// <summary>Records when a robot starts and stops waiting, which is what a zone's cost in minutes is worked out from.</summary>
internal static class WaitEvents
{
    public const string Began = "robot.waiting";
    public const string Ended = "robot.doneWaiting";

    public static void NoteWait(this Change change, RobotRow robot, RouteState before)
    {
        if (before != RouteState.Waiting && robot.Route is { State: RouteState.Waiting, Steps: [_, { Edge: { } edge }, ..] })
        {
            var zone = change.State.BlockingZone(edge, change.Now) ?? change.State.RequireGraph().ZonesOf(edge).FirstOrDefault();
            change.Record(new(Began) { Robot = robot.Id, Zone = zone?.Id, Node = robot.Node });
        }
        else if (before == RouteState.Waiting && robot.Route.State != RouteState.Waiting)
        {
            change.Record(new(Ended) { Robot = robot.Id, Node = robot.Node });
        }
    }
}
