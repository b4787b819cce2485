namespace Dispatch.Planning.Search;

/// <summary>
/// Each step of the search takes some jobs (tasks) out of the robots' schedules and places them again. These are the ways to pick them.
/// </summary>
internal enum RemovalOperator
{
    /// <summary>Any jobs at all.</summary>
    Random,

    /// <summary>Jobs that go from and to much the same places, and so could trade robots.</summary>
    Similar,

    /// <summary>
    /// The jobs of a few successive stops from each of some schedules that pass near one another, which opens gaps for them to trade.
    /// </summary>
    Runs,

    /// <summary>All that a schedule does from some point on, so that its robot can head another way.</summary>
    Tails,
}
