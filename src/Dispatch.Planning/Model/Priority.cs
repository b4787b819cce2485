namespace Dispatch.Planning.Tours;

// Stat is the hospital's word for "at once". The priorities rise in this order, and the planner compares them by value.
public enum Priority
{
    Routine,
    Urgent,
    Stat,
}
