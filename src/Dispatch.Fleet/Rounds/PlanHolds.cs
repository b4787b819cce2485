using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;

namespace Dispatch.Fleet.Rounds;

/// <summary>A hold is the reason why a plan leaves a task out. This chooses which holds are stored, and in which commit.</summary>
/// <param name="WithPlan">Those that go in the plan's own commit, among them all that take a task from its robot.</param>
/// <param name="AfterPlan">The rest of a flood of them.</param>
internal sealed record PlanHolds(IReadOnlyList<HeldTask> WithPlan, IReadOnlyList<HeldTask> AfterPlan)
{
    // Under a flood of tasks, storing for each that it only waits its turn would double the writes.
    private const int MaxRoutineHoldsStoredPerRound = 500;

    /// <param name="state">The state that the plan's snapshot was taken of.</param>
    public static PlanHolds Of(Plan plan, FleetState state)
    {
        var holds = HoldsToStore(plan, state);
        if (holds.Count <= Slices.MaxTasks)
        {
            return new PlanHolds(holds, AfterPlan: []);
        }

        var byHasRobot = holds.ToLookup(held => state.OpenTasks[held.Delivery.Id].Robot is not null);
        return new PlanHolds([.. byHasRobot[true]], [.. byHasRobot[false]]);
    }

    /// <summary>The tasks that the plan leaves out, without those whose rows give the same reason already.</summary>
    private static List<HeldTask> HoldsToStore(Plan plan, FleetState state)
    {
        List<HeldTask> holds = [];
        List<HeldTask> routineHolds = [];
        foreach (var held in plan.Held)
        {
            var task = state.OpenTasks[held.Delivery.Id];
            var isStoredAlready = StoreHolds.IsStored(held, task, state) && task.Status != TaskState.Assigned;

            // That a load is not ready shows in the task itself.
            var goesWithoutSaying = held.Reason == HoldReason.NotReady && task is { HoldReason: null, Robot: null };
            if (isStoredAlready || goesWithoutSaying)
            {
                continue;
            }

            if (!IsRoutineHold(task, held.Reason))
            {
                holds.Add(held);
            }
            else if (routineHolds.Count < MaxRoutineHoldsStoredPerRound)
            {
                routineHolds.Add(held);
            }
        }

        holds.AddRange(routineHolds);
        return holds;
    }

    /// <summary>Whether the task only waits for a robot to become free.</summary>
    private static bool IsRoutineHold(TaskRow task, HoldReason reason)
    {
        var waitsItsTurn = reason is HoldReason.NoRobot or HoldReason.SchedulesFull or HoldReason.LowBattery;
        var hadNoOtherReason = task.HoldReason is null or HoldReason.SchedulesFull or HoldReason.LowBattery;
        return waitsItsTurn && hadNoOtherReason && task.Robot is null;
    }
}
