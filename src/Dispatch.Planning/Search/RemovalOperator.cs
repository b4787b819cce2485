namespace Dispatch.Planning.Search;

/// <summary>A way in which a step of the search picks the jobs to take out.</summary>
internal enum RemovalOperator
{
    /// <summary>Any jobs at all.</summary>
    Random,

    /// <summary>Jobs that go from and to much the same places, and so could trade robots.</summary>
    Similar,

    /// <summary>A few successive visits from each of some schedules that pass near one another. That makes room for a change.</summary>
    Runs,

    /// <summary>All that a schedule does from some point on, so that its robot can head another way.</summary>
    Tails,
}
