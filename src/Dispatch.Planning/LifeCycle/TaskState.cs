namespace Dispatch.Planning.LifeCycle;

// The states of a task's life cycle. TaskProgress has the rules for going from one to another.
public enum TaskState
{
    Queued,
    Assigned,
    Loaded,
    Delivered,
    Returning,
    Cancelled,
}
