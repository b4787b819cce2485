using System.Collections.Immutable;

namespace Dispatch.Fleet.Rows;

/// <summary>A node on a route, and what the robot is to do there.</summary>
/// <param name="Edge">The edge that leads to this node; null in the first step.</param>
/// <param name="Eta">When the robot is expected to arrive.</param>
internal sealed record Step(string Node, string? Edge, DateTimeOffset Eta, ImmutableArray<StepAction> Actions)
{
    /// <summary>
    /// Staff have closed the step's edge. The plan counts on the reopening, but the robot is shown its route only up to the step before.
    /// </summary>
    public bool Closed { get; init; }

    /// <summary>
    /// An edge further on that is shut, and that the robot may not wait next to. It waits at the step before this one instead, and is
    /// shown its route only up to there.
    /// </summary>
    public string? HeldFor { get; init; }

    /// <summary>A charge that follows the actions. Only the last step of a route can have one.</summary>
    public StepCharge? Charge { get; init; }

    /// <summary>Whether the robot may not take the step's edge for now.</summary>
    public bool IsBarred() => Closed || HeldFor is not null;

    public bool HasActions() => !Actions.IsEmpty;

    /// <summary>Whether the robot has anything to do here.</summary>
    public bool IsStop() => HasActions() || Charge is not null;

    public bool IsOnlyACharge() => Charge is not null && !HasActions();
}

/// <summary>What a robot can be told to do at a node.</summary>
internal enum ActionType
{
    Pickup,
    Dropoff,
    Charge,
}

/// <summary>A pickup or a dropoff on a route.</summary>
/// <param name="NotReady">Set on a pickup whose load is not ready yet. The robot is shown its route only up to here.</param>
internal sealed record StepAction(ActionType Type, string Task, bool NotReady = false);

/// <summary>A charge at the end of a route.</summary>
/// <param name="UntilPercent">The level at which the charge is to end.</param>
/// <param name="RestUntilPercent">Below this level, only a task of the top priority calls the robot away; 0 for a top-up.</param>
/// <param name="PutsOffStops">The robot cannot deliver what it carries until it has charged.</param>
internal sealed record StepCharge(double UntilPercent, double RestUntilPercent, bool PutsOffStops)
{
    /// <summary>Whether the robot has to charge, as opposed to topping up while it is idle.</summary>
    public bool IsNeeded() => RestUntilPercent > 0;
}
