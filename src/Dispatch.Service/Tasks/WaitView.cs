using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;

namespace Dispatch.Service.Tasks;

/// <param name="Reason">
/// For programs: <c>blocked</c>, <c>closed</c>, <c>robotOffline</c>, <c>robotOutOfService</c>, <c>robotStalled</c>,
/// <c>robotFault</c>, <c>robotCharging</c>, <c>handoverFailed</c>, <c>notReady</c>, <c>noRobot</c>, <c>tooHeavy</c>, <c>unreachable</c>,
/// <c>schedulesFull</c>, <c>lowBattery</c>, <c>beyondRange</c>, <c>stranded</c> or <c>otherStopsFirst</c>. More may be added.
/// </param>
/// <param name="Message">For people.</param>
/// <param name="Zone">The zone that it waits for.</param>
internal sealed record WaitView(string Reason, string Message, string? Zone = null)
{
    public static WaitView? Of(TaskRow task, RobotRow? robot, FleetState state, DateTimeOffset now)
    {
        if (task.Progress.IsFinished)
        {
            return null;
        }

        if (robot is { Online: false })
        {
            return new("robotOffline", $"It is on board robot '{robot.Id}', which fell silent at '{robot.Node}'.");
        }

        if (robot is { OutOfService: true })
        {
            return new("robotOutOfService", $"It is on board robot '{robot.Id}', which is out of service at '{robot.Node}'.");
        }

        if (robot is { Fault: { } fault })
        {
            return new("robotFault", $"It is on board robot '{robot.Id}', which cannot work. {fault}");
        }

        if (task.Failure is { } failure)
        {
            return new("handoverFailed", failure.Message);
        }

        if (robot?.Route.ChargeStep() is { Charge.PutsOffStops: true } charger)
        {
            return new("robotCharging", $"Robot '{robot.Id}' has to charge at '{charger.Node}' before it can deliver.");
        }

        if (robot is { Stalled: true })
        {
            return new("robotStalled", $"Robot '{robot.Id}' has stalled at '{robot.Node}'.");
        }

        if (robot?.Route is { State: RouteState.Waiting, Steps: [_, { Edge: { } way }, ..] }
            && state.LastClosureOf(way) is { } closure && closure.IsClosedAt(now))
        {
            return new("closed",
                $"Robot '{robot.Id}' is waiting at '{robot.Node}' until {closure.ClosedUntil:u}: {closure.ClosedReason}", closure.Id);
        }

        if (robot?.Route is { State: RouteState.Waiting, Steps: [var here, { Edge: { } edge }, ..] }
            && state.BlockingZone(edge, now) is { } zone)
        {
            return new("blocked", $"Robot '{robot.Id}' is waiting at '{here.Node}' for '{zone.Id}' to clear.", zone.Id);
        }

        var held = task.Progress.AwaitsPickup && task.ReadyAt > now
            ? HoldReason.NotReady
            : task.HoldReason ?? TurnNotYetNoted(task, state, now);
        return held is { } reason ? new(ApiNames.Of(reason), HoldExplanations.Of(reason, task)) : BehindOtherStops(task, robot);
    }

    /// <summary>A round stores this reason for only so many tasks.</summary>
    private static HoldReason? TurnNotYetNoted(TaskRow task, FleetState state, DateTimeOffset now) =>
        task is not { Robot: null, Assignment: null } ? null
        : !state.Robots.Values.Any(robot => robot.IsOnDuty()) ? HoldReason.NoRobot
        : now - task.ReleasedAt() > TimeSpan.FromSeconds(10) ? HoldReason.SchedulesFull
        : null;

    private static WaitView? BehindOtherStops(TaskRow task, RobotRow? robot)
    {
        var loading = new StepAction(ActionType.Pickup, task.Id);
        if (robot is null || !robot.Route.Actions.Contains(loading))
        {
            return null;
        }

        return robot.Route.Steps.TakeWhile(step => !step.Actions.Contains(loading)).Where(step => step.Actions.Length > 0).ToList() switch
        {
            [] => null,
            [var only] => new("otherStopsFirst", $"Robot '{robot.Id}' has a stop to make first, at '{only.Node}'."),
            var stops =>
                new("otherStopsFirst", $"Robot '{robot.Id}' has {stops.Count} stops to make first, the next at '{stops[0].Node}'."),
        };
    }
}
