using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Commands.Zones;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Rounds;

/// <summary>Time has passed: robots and sensors may have fallen silent, robots may have stalled, and closures may have ended.</summary>
/// <param name="ListeningSince">
/// Since when the service has been able to hear robots. No silence or stall is counted from before then.
/// </param>
internal sealed record CheckTimeouts(DateTimeOffset ListeningSince) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        foreach (var (id, robot) in draft.State.Robots)
        {
            if (HasFallenSilent(draft, robot))
            {
                new MarkOffline(id).Apply(draft);
            }
            else if (IsOverdue(draft, robot, robot.ToldToMoveAt))
            {
                draft.Record(EventRow.About(robot, "robot.stalled"));
                draft.Put(robot with { Stalled = true });
            }
            else if (robot.Headway is { IsStuck: false } headway && IsOverdue(draft, robot, headway.SentToChargerAt))
            {
                draft.Put(robot.With(headway with { IsStuck = true }));
            }
        }

        SensorReports.MarkSilent(draft, ListeningSince);
        foreach (var id in draft.State.ClosedZoneIds)
        {
            var row = draft.State.Zones[id];
            if (!row.IsClosedAt(draft.Now))
            {
                ReopenPlace.EndClosure(draft, row);
            }
        }
    }

    /// <summary>
    /// How long a working robot may take before it has progress to report: the drive along its edge, and the pickups and dropoffs of its
    /// first step.
    /// </summary>
    private static double SecondsUntilProgress(RobotRow robot, FleetState state)
    {
        var here = robot.Route.Steps[0];
        var handlingSeconds = here.Actions.Sum(action => state.OpenTasks[action.Task].HandlingSeconds(action.Type));
        var edge = robot.Edge;
        if (edge is null && !here.HasActions())
        {
            edge = robot.Route.NextEdge();
        }

        var drivingSeconds = edge is null ? 0 : state.RequireGraph().EdgeOf(edge).TravelSeconds / robot.SpeedFactor;
        return drivingSeconds + handlingSeconds;
    }

    private bool HasFallenSilent(FleetDraft draft, RobotRow robot)
    {
        // Heartbeats are stored only once in each HeartbeatPrecision, so the robot is allowed that much more.
        var silence = draft.Now - Instants.Later(robot.LastSeenAt, ListeningSince);
        return robot.Online && silence >= draft.Settings.RobotTimeout + draft.Settings.HeartbeatPrecision;
    }

    /// <param name="timedSince">Since when the robot has got no nearer to where it is sent; null if it is not sent anywhere.</param>
    private bool IsOverdue(FleetDraft draft, RobotRow robot, DateTimeOffset? timedSince)
    {
        if (!robot.CanTakeWork() || timedSince is not { } toldAt)
        {
            return false;
        }

        // A robot that has not been heard since it became overdue is silent, and not stalled.
        var heardUntil = Instants.Earlier(draft.Now, robot.LastSeenAt + draft.Settings.HeartbeatPrecision);
        if (robot.Headway?.Setback?.AwaitsRoute() == true)
        {
            // Since it strayed, the robot has been told to stand still.
            heardUntil = Instants.Earlier(heardUntil, robot.MovedAt);
        }

        var patienceEndsAt = Instants.Later(toldAt, ListeningSince) + draft.Settings.StallTime;
        return patienceEndsAt <= heardUntil
            && patienceEndsAt.ToSeconds() + SecondsUntilProgress(robot, draft.State) <= heardUntil.ToSeconds();
    }
}
