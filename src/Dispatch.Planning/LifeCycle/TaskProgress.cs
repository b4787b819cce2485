namespace Dispatch.Planning.LifeCycle;

/// <summary>Where a task is in its life cycle.</summary>
/// <remarks>
/// Each method is an event, and returns the progress after it. An event that is a repeat changes nothing.
/// An event that the present state does not allow throws a <see cref="WrongStateException"/>.
/// </remarks>
/// <param name="Robot">The robot that has the task, or that carried it last.</param>
public readonly record struct TaskProgress(TaskState Status, string? Robot)
{
    public static TaskProgress Queued => new(TaskState.Queued, null);

    public bool IsOnBoard => Status is TaskState.Loaded or TaskState.Returning;

    public bool AwaitsPickup => Status is TaskState.Queued or TaskState.Assigned;

    public bool IsFinished => Status is TaskState.Delivered or TaskState.Cancelled;

    private string Description => Status switch
    {
        TaskState.Queued => "it is queued",
        TaskState.Assigned => $"it is assigned to robot '{Robot}' and not yet picked up",
        TaskState.Loaded or TaskState.Returning => $"it is on board robot '{Robot}'",
        TaskState.Delivered when Robot is null => "it was delivered by hand",
        TaskState.Delivered => $"robot '{Robot}' has delivered it",
        _ => "it is cancelled",
    };

    /// <summary>Gives the task to a robot or, with null, back to the queue.</summary>
    public TaskProgress AssignTo(string? robot)
    {
        // A plan may be stale, so an assignment never undoes a pickup or a cancellation.
        if (!AwaitsPickup)
        {
            return this;
        }

        if (robot is null)
        {
            return Queued;
        }

        return new(TaskState.Assigned, robot);
    }

    /// <summary>What a robot did outranks what was planned: the first to report a pickup has the load, even after a cancellation.</summary>
    public TaskProgress PickUp(string robot)
    {
        if (AwaitsPickup)
        {
            return new(TaskState.Loaded, robot);
        }

        var wasCancelledBeforePickup = Status == TaskState.Cancelled && Robot is null;
        if (wasCancelledBeforePickup)
        {
            return new(TaskState.Returning, robot);
        }

        if (Robot == robot)
        {
            return this;
        }

        throw new WrongStateException("robot", $"robot '{robot}' cannot pick up the task: {Description}");
    }

    /// <param name="atDestination">
    /// Whether the load was left at the task's dropoff. A cancelled task is then delivered after all: its robot heard too late.
    /// </param>
    public TaskProgress DropOff(string robot, bool atDestination)
    {
        if (Robot != robot || AwaitsPickup)
        {
            var field = IsOnBoard ? "robot" : "status";
            throw new WrongStateException(field, $"robot '{robot}' cannot drop off the task: {Description}");
        }

        return Status switch
        {
            TaskState.Loaded => new(TaskState.Delivered, robot),
            TaskState.Returning when atDestination => new(TaskState.Delivered, robot),
            TaskState.Returning => new(TaskState.Cancelled, robot),
            _ => this,
        };
    }

    public TaskProgress DeliverByHand() => Status switch
    {
        TaskState.Delivered => this,
        TaskState.Cancelled => throw new WrongStateException("status", $"the task cannot be delivered: {Description}"),
        _ => new(TaskState.Delivered, null),
    };

    public TaskProgress Cancel() => Status switch
    {
        TaskState.Queued or TaskState.Assigned => new(TaskState.Cancelled, null),
        TaskState.Loaded => new(TaskState.Returning, Robot),
        TaskState.Delivered => throw new WrongStateException("status", $"the task cannot be cancelled: {Description}"),
        _ => this,
    };
}
