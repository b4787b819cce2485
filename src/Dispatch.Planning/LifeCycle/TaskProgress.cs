namespace Dispatch.Planning.LifeCycle;

public enum TaskState
{
    Queued,
    Assigned,
    Loaded,
    Delivered,
    Returning,
    Cancelled,
}

/// <summary>The life cycle of a task. Each event gives the next progress, the same one if it is a repeat, or a refusal.</summary>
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

    /// <summary>
    /// Gives the task to a robot, or back to the queue. A plan may be stale, so it never undoes a pickup or a cancellation.
    /// </summary>
    public TaskProgress AssignTo(string? robot) => !AwaitsPickup ? this : robot is null ? Queued : new(TaskState.Assigned, robot);

    /// <summary>What a robot did outranks what was planned: the first to report a pickup has the load, even after a cancellation.</summary>
    public TaskProgress PickUp(string robot) => this switch
    {
        { AwaitsPickup: true } => new(TaskState.Loaded, robot),
        { Status: TaskState.Cancelled, Robot: null } => new(TaskState.Returning, robot),
        _ when Robot == robot => this,
        _ => throw new WrongStateException("robot", $"robot '{robot}' cannot pick up the task: {Description}"),
    };

    /// <param name="atDestination">
    /// Whether it was unloaded at the task's dropoff, as a robot does that hears of a cancellation too late.
    /// </param>
    public TaskProgress DropOff(string robot, bool atDestination) => this switch
    {
        { Status: TaskState.Loaded } when Robot == robot => new(TaskState.Delivered, robot),
        { Status: TaskState.Returning } when Robot == robot => new(atDestination ? TaskState.Delivered : TaskState.Cancelled, robot),
        { IsFinished: true } when Robot == robot => this,
        _ => throw new WrongStateException(IsOnBoard ? "robot" : "status", $"robot '{robot}' cannot drop off the task: {Description}"),
    };

    public TaskProgress DeliverByHand() => Status switch
    {
        TaskState.Delivered => this,
        TaskState.Cancelled => throw new WrongStateException("status", $"the task cannot be delivered: {Description}"),
        _ => new(TaskState.Delivered, null),
    };

    public TaskProgress Cancel() => this switch
    {
        { AwaitsPickup: true } => new(TaskState.Cancelled, null),
        { Status: TaskState.Loaded } => new(TaskState.Returning, Robot),
        { Status: TaskState.Delivered } => throw new WrongStateException("status", $"the task cannot be cancelled: {Description}"),
        _ => this,
    };
}
