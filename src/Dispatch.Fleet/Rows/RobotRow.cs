using Dispatch.Planning.Charging;

namespace Dispatch.Fleet.Rows;

/// <summary>A robot: what it has reported, what staff have said of it, and its route.</summary>
/// <param name="Node">The node that the robot last said that it was at, or had left.</param>
internal sealed record RobotRow(string Id, string Node, int Capacity) : Row
{
    private static readonly TimeSpan FailedChargerAvoidedFor = TimeSpan.FromHours(1);

    /// <summary>The robot drives an edge in the edge's travel time divided by this.</summary>
    public double SpeedFactor { get; init; } = 1;

    /// <summary>The edge along which the robot has left <see cref="Node"/>; null while it is at the node.</summary>
    public string? Edge { get; init; }

    /// <summary>The robot found <see cref="Edge"/> blocked while on it, so it will not come out at the far end.</summary>
    public bool StoppedOnEdge { get; init; }

    public double? BatteryPercent { get; init; }

    /// <summary>What the readings so far say about how quickly the battery empties and fills.</summary>
    public BatteryRecord? BatteryRecord { get; init; }

    public FailedCharge? FailedCharge { get; init; }

    /// <summary>The highest sequence number among the robot's position reports.</summary>
    public long? Sequence { get; init; }

    public bool Online { get; init; }

    public DateTimeOffset LastSeenAt { get; init; }

    public DateTimeOffset MovedAt { get; init; }

    /// <summary>Commands leave this alone: the reconciler keeps it up to date.</summary>
    public Route Route { get; init; } = Route.None;

    /// <summary>
    /// The robot has been removed from the fleet. Its row stays, so that its route's version still rises if it comes back.
    /// </summary>
    public bool Retired { get; init; }

    /// <summary>The robot stands still until staff put it back in service.</summary>
    public bool OutOfService { get; init; }

    /// <summary>What staff are to look into, if the service took the robot out. Null if staff took it out themselves.</summary>
    public string? OutOfServiceReason { get; init; }

    /// <summary>Why the robot says that it cannot work, for as long as it says so.</summary>
    public string? Fault { get; init; }

    /// <summary>Since when the route has told the robot to do something that it has not done yet.</summary>
    public DateTimeOffset? ToldToMoveAt { get; init; }

    /// <summary>How the robot has been getting on toward its next stop; null if there is nothing to remember.</summary>
    public Headway? Headway { get; init; }

    /// <summary>The robot sends heartbeats, but gets no nearer to its next stop, and reports no blockage on its way.</summary>
    public bool Stalled { get; init; }

    /// <summary>Whether the robot can be given a route: it is online, in service and reports no fault.</summary>
    public bool IsOnDuty() => Online && !OutOfService && Fault is null;

    /// <summary>Whether the robot can be counted on to fetch a load.</summary>
    public bool CanTakeWork() => IsOnDuty() && !Stalled;

    /// <summary>Whether the robot has long failed to get nearer to where it was sent, if only to top up its battery.</summary>
    public bool IsStuck() => Stalled || Headway is { IsStuck: true };

    /// <summary>Whether the robot is being timed on its way to a stop.</summary>
    public bool IsSentSomewhere() => ToldToMoveAt is not null || Headway?.SentToChargerAt is not null;

    public Headway HeadwayOrNone() => Headway ?? Headway.None;

    /// <summary>Returns the same row if nothing changes. A headway that says nothing is stored as null.</summary>
    public RobotRow With(Headway headway)
    {
        var stored = headway == Headway.None ? null : headway;
        return stored == Headway ? this : this with { Headway = stored };
    }

    /// <summary>Where the robot last said that it was, as part of a sentence.</summary>
    public string DescribePlace() => Edge is null ? $"at '{Node}'" : $"on '{Edge}', coming from '{Node}'";

    /// <summary>Whether the robot stands on a node, and cannot be told to leave it.</summary>
    public bool IsInTheWay() => Edge is null && !IsOnDuty();

    /// <summary>Whether the robot is on an edge, and is expected at the far end.</summary>
    public bool IsUnderWay() => Edge is not null && !StoppedOnEdge;

    /// <summary>Whether the robot is at its charger, with nothing to do there but charge.</summary>
    public bool IsCharging() => Edge is null && Route.Steps is [var only] && only.IsOnlyACharge();

    /// <summary>The node of the charger that has given the robot nothing within the last hour, if there is one.</summary>
    public string? FailedCharger(DateTimeOffset now)
    {
        var isRecent = FailedCharge is not null && now - FailedCharge.At < FailedChargerAvoidedFor;
        return isRecent ? FailedCharge!.Node : null;
    }

    /// <summary>The battery's rates as they have been learnt so far.</summary>
    public BatteryRates LearntRates(BatteryRates assumed) => BatteryRecord?.RatesFrom(assumed) ?? assumed;

    public override object Key() => Id;
}

/// <summary>A robot stood on a charger, was told to charge, and gained nothing. Either of the two may be at fault.</summary>
internal sealed record FailedCharge(string Node, DateTimeOffset At);
