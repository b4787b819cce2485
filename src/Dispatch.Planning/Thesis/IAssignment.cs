using Dispatch.Planning.Rounds;

namespace Dispatch.Planning.Thesis;

/// <summary>The part of a thesis policy that gives queued tasks to robots.</summary>
internal interface IAssignment
{
    /// <summary>
    /// Inserts each of the backlog's waiting tasks into a tour (a robot's list of stops), or else holds it for a later round.
    /// </summary>
    /// <returns>The plan's <see cref="Plan.Fallback"/>: why the method could not be followed, or null if it was.</returns>
    string? Assign(IReadOnlyList<Tour> tours, Backlog backlog);
}
