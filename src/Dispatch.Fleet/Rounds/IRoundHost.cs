using Dispatch.Fleet.State;
using Dispatch.Planning;

namespace Dispatch.Fleet.Rounds;

/// <summary>What a <see cref="PlanningRounds"/> needs from the program that runs it: the service, or the simulator.</summary>
internal interface IRoundHost
{
    /// <summary>The latest state, with every command that the round has handed over so far.</summary>
    FleetState State { get; }

    DateTimeOffset Now { get; }

    /// <summary>Since when the program has been able to hear robots. Their silence before then is not held against them.</summary>
    DateTimeOffset ListeningSince { get; }

    /// <summary>Runs the planner, with the host's own seed and limit of time.</summary>
    Plan RunPlanner(Planner planner, Snapshot snapshot);
}
