namespace Dispatch.Planning.Tours;

// The priorities rise in this order, and the planner compares them by value.
public enum Priority
{
    Routine,
    Urgent,
    Stat,
}
