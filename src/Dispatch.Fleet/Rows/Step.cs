using System.Collections.Immutable;
using Dispatch.Planning.Charging;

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

    /// <summary>A charge that follows the actions. Only the last step of a route can have one.</summary>
    public StepCharge? Charge { get; init; }

    public bool HasActions() => !Actions.IsEmpty;

    /// <summary>Whether the robot has anything to do here.</summary>
    public bool IsStop() => HasActions() || Charge is not null;

    public bool IsOnlyACharge() => Charge is not null && !HasActions();
}

internal enum ActionType
{
    Pickup,
    Dropoff,
    Charge,
}

/// <summary>A pickup or a dropoff on a route.</summary>
/// <param name="NotReady">Set on a pickup whose load is not ready yet. The robot is shown its route only up to here.</param>
internal sealed record StepAction(ActionType Type, string Task, bool NotReady = false);

/// <summary>A charge on a route. The fields mean what they do in the planner's <see cref="ChargeStop"/>.</summary>
internal sealed record StepCharge(double UntilPercent, double RestUntilPercent, bool PutsOffStops)
{
    /// <summary>Whether the robot has to charge, as opposed to topping up while it is idle.</summary>
    public bool IsNeeded() => RestUntilPercent > 0;
}
