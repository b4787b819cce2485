using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Reconciling.Routes;

/// <summary>Records when a robot starts and stops waiting, and when it starts and stops charging.</summary>
internal static class RouteEvents
{
    /// <param name="before">Null if the robot was not in the fleet.</param>
    public static void Record(FleetDraft draft, RobotRow? before, RobotRow after)
    {
        var wasWaiting = before is { Route.State: RouteState.Waiting };
        var awaitedEdge = after.Route.AwaitedEdge();
        if (!wasWaiting && awaitedEdge is not null)
        {
            draft.Record(EventRow.About(after, EventRow.WaitBegan) with { Zone = ZoneWaitedFor(draft, awaitedEdge)?.Id });
        }

        if (wasWaiting && awaitedEdge is null)
        {
            draft.Record(EventRow.About(after, EventRow.WaitEnded));
        }

        var wasCharging = before is not null && before.IsCharging();
        if (after.IsCharging() != wasCharging)
        {
            draft.Record(EventRow.About(after, wasCharging ? "robot.doneCharging" : "robot.charging"));
        }
    }

    /// <summary>If no zone of the edge is blocked, the robot waits for a closure.</summary>
    private static Zone? ZoneWaitedFor(FleetDraft draft, string edge) =>
        draft.State.BlockingZone(edge, draft.Now) ?? draft.State.RequireGraph().ZonesOf(edge).FirstOrDefault();
}
