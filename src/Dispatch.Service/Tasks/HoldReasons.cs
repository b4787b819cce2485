using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;

namespace Dispatch.Service.Tasks;

/// <summary>Says why the plan leaves a task out. A round stores that reason, but it may be missing or out of date.</summary>
internal static class HoldReasons
{
    /// <summary>How long a ready task can be without a robot before it is taken to have been passed over by a round.</summary>
    private static readonly TimeSpan TimeToBePlanned = TimeSpan.FromSeconds(10);

    public static WaitView AwaitingPlan { get; } = new("awaitingPlan", "The planner has not got to it yet.");

    /// <returns>Null if the plan does not leave the task out, or has had no time to.</returns>
    public static WaitView? Find(TaskRow task, FleetState state, DateTimeOffset now)
    {
        if (task.CutOffZone() is { } id)
        {
            var zone = state.ZoneRowOf(id);
            return new WaitView(zone.IsClosedAt(now) ? "closed" : "blocked", HoldExplanations.OfCutOff(task, zone, now), id);
        }

        if (task.Progress.AwaitsPickup && task.ReadyAt > now)
        {
            return ViewOf(HoldReason.NotReady, task);
        }

        return task.HoldReason switch
        {
            null when task.Robot is null => Infer(task, state, now),
            null => null,
            HoldReason.NotReady => AwaitingPlan,
            HoldReason.SchedulesFull when HasAnIdleRobot(task, state) => AwaitingPlan,
            { } reason => ViewOf(reason, task),
        };
    }

    private static WaitView ViewOf(HoldReason reason, TaskRow task) => new(ApiNames.Of(reason), HoldExplanations.Of(reason, task));

    /// <summary>A round stores the reason for only some of the tasks that merely wait their turn. The rest share theirs.</summary>
    private static WaitView? Infer(TaskRow task, FleetState state, DateTimeOffset now)
    {
        if (!state.Robots.Values.Any(robot => robot.IsOnDuty()))
        {
            return ViewOf(HoldReason.NoRobot, task);
        }

        if (now - task.ReleasedAt() <= TimeToBePlanned)
        {
            return null;
        }

        if (!state.TasksByHoldReason[HoldReason.LowBattery].IsEmpty)
        {
            return ViewOf(HoldReason.LowBattery, task);
        }

        var othersFoundNoRoom = !state.TasksByHoldReason[HoldReason.SchedulesFull].IsEmpty;
        return othersFoundNoRoom && !HasAnIdleRobot(task, state) ? ViewOf(HoldReason.SchedulesFull, task) : AwaitingPlan;
    }

    private static bool HasAnIdleRobot(TaskRow task, FleetState state)
    {
        var idle = state.Robots.Values.Where(robot => robot.CanTakeWork() && state.TasksOf(robot.Id).IsEmpty);
        var suitable = idle.Where(robot => robot.Capacity >= task.Load && !task.IsReservedForOtherThan(robot.Id));
        return suitable.Any(robot => state.RequireGraph().Connects(robot.Node, task.Origin()));
    }
}
