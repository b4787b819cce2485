using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;

namespace Dispatch.Fleet.Changes;

/// <summary>States one fact about the fleet, such as that a robot has arrived or that staff have closed a corridor.</summary>
/// <remarks>
/// A command checks the fact, writes the rows that hold it, and records its event. It never changes a route, raises or clears an alert,
/// or asks for a plan: the reconciler works those out from the rows that were written.
/// </remarks>
internal interface ICommand
{
    /// <summary>
    /// The task that the command is about, if any. The store loads it beforehand, since a finished task is not in memory.
    /// </summary>
    string? TaskId => null;

    /// <exception cref="InvalidInputException">The command names something unknown or impossible.</exception>
    /// <exception cref="WrongStateException">The present state does not allow it.</exception>
    /// <exception cref="NotFoundException">Its subject does not exist.</exception>
    void Apply(FleetDraft draft);
}
