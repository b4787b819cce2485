using System.Collections.Immutable;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Reconciling.Routes;

/// <summary>Follows what a robot would carry along a route, to tell which of the route's actions can still be done.</summary>
internal sealed class PlannedCargo(RobotRow robot, FleetState state)
{
    private readonly ImmutableArray<TaskRow> ownTasks = state.TasksOf(robot.Id);
    private ImmutableStack<TaskRow> fetched = [];
    private long load = state.LoadOnBoard(robot.Id);

    /// <summary>Takes the route's next action into account, unless it is done, cancelled, another robot's, or too much to carry.</summary>
    /// <returns>Whether the action is still to be done.</returns>
    public bool TryApply(StepAction action, string node)
    {
        foreach (var task in ownTasks)
        {
            if (task.Id == action.Task)
            {
                return action.Type == ActionType.Pickup ? TryPickUp(task, node) : TryDropOff(task, node);
            }
        }

        return false;
    }

    private bool TryPickUp(TaskRow task, string node)
    {
        var liesThere = task.IsToBeFetchedAt(node) && !IsFetched(task);
        var fits = load + task.Load <= robot.Capacity;
        if (!liesThere || !fits)
        {
            return false;
        }

        fetched = fetched.Push(task);
        load += task.Load;
        return true;
    }

    private bool TryDropOff(TaskRow task, string node)
    {
        var isOnBoardByThen = task.Progress.IsOnBoard || IsFetched(task);
        if (!isOnBoardByThen || node != task.Destination())
        {
            return false;
        }

        load -= task.Load;
        return true;
    }

    private bool IsFetched(TaskRow task)
    {
        foreach (var other in fetched)
        {
            if (other.Id == task.Id)
            {
                return true;
            }
        }

        return false;
    }
}
