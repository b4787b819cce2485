using Dispatch.Planning.Charging;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Robots;

/// <param name="Node">Where it last said that it was, or that it had left.</param>
internal sealed record RobotRow(string Id, string Node, int Capacity) : Row
{
    /// <summary>It drives an edge in its travel time divided by this.</summary>
    public double SpeedFactor { get; init; } = 1;

    /// <summary>The edge that it has left <see cref="Node"/> along.</summary>
    public string? Edge { get; init; }

    /// <summary>It has found <see cref="Edge"/> blocked while on it, so it will not come out at the far end.</summary>
    public bool StoppedOnEdge { get; init; }

    public double? BatteryPercent { get; init; }

    public BatteryRecord? BatteryRecord { get; init; }

    public FailedCharge? FailedCharge { get; init; }

    /// <summary>The highest sequence number among its position reports.</summary>
    public long? Sequence { get; init; }

    public bool Online { get; init; }

    public DateTimeOffset LastSeenAt { get; init; }

    public DateTimeOffset MovedAt { get; init; }

    public Route Route { get; init; } = Route.None;

    /// <summary>It has been removed from the fleet. Its row stays, so that its route's version still rises if it comes back.</summary>
    public bool Retired { get; init; }

    /// <summary>It stands still until staff put it back.</summary>
    public bool OutOfService { get; init; }

    /// <summary>Set if the service took it out, and not staff: what they are to look into.</summary>
    public string? OutOfServiceReason { get; init; }

    /// <summary>Why it cannot work, by its own account, for as long as it says so.</summary>
    public string? Fault { get; init; }

    /// <summary>Since when its route has told it to do something that it has not done.</summary>
    public DateTimeOffset? ToldToMoveAt { get; init; }

    /// <summary>It sends heartbeats, but neither follows its route nor reports a blockage.</summary>
    public bool Stalled { get; init; }

    public bool IsOnDuty() => Online && !OutOfService && Fault is null;

    /// <summary>It stands on a node, and cannot be told to leave it.</summary>
    public bool IsInTheWay() => Edge is null && !IsOnDuty();

    /// <summary>It is at its charger, with nothing to do there but charge.</summary>
    public bool IsCharging() => Edge is null && Route.Steps is [{ Charge: not null, Actions.Count: 0 }];

    /// <summary>It can be counted on to fetch a load.</summary>
    public bool IsFit() => IsOnDuty() && !Stalled;

    public override object Key() => Id;

    public override FleetState ApplyTo(FleetState state) => Retired
        ? state with { Robots = state.Robots.Remove(Id), RetiredRobots = state.RetiredRobots.SetItem(Id, this) }
        : state with { Robots = state.Robots.SetItem(Id, this), RetiredRobots = state.RetiredRobots.Remove(Id) };
}
