namespace Dispatch.Fleet.Rows;

/// <summary>How a robot has been getting on toward its next stop, beyond what <see cref="RobotRow.ToldToMoveAt"/> says.</summary>
internal sealed record Headway
{
    public static Headway None { get; } = new();

    /// <summary>Since when the robot has got no nearer to a charger, on a trip that it may ignore without counting as stalled.</summary>
    public DateTimeOffset? SentToChargerAt { get; init; }

    /// <summary>The robot has failed to make such a trip for the stall time, and has not moved on since.</summary>
    public bool IsStuck { get; init; }

    /// <summary>The robot has registered again since it last got nearer. Doing so once more gains it no time.</summary>
    public bool HasRestarted { get; init; }

    /// <summary>Set from when the robot leaves its route until it is nearer to its next stop than it was then.</summary>
    public Setback? Setback { get; init; }

    /// <summary>The pickup or dropoff that the robot is making, if that takes time.</summary>
    public HandoverStart? Handover { get; init; }

    /// <summary>Whether the robot has left its route more than once without making up for it.</summary>
    public bool IsWandering() => Setback is { TimesStrayed: > 1 };
}

/// <summary>A robot has left its route. Distances are the site's travel times along the route, up to the next stop.</summary>
/// <param name="Stop">The node of the next stop; null if the route has none.</param>
/// <param name="NearestSeconds">The distance that the robot has to beat; null if it is unknown, since the stop has changed.</param>
internal sealed record Setback(string? Stop, double? NearestSeconds)
{
    public int TimesStrayed { get; init; } = 1;

    /// <summary>The present distance; null while the robot waits for a route from where it has strayed to.</summary>
    public double? RemainingSeconds { get; init; }

    /// <summary>How far the robot has followed its route since it last strayed.</summary>
    public double RunSeconds { get; init; }

    /// <summary>The longest of the earlier runs. A robot that goes round in circles never beats it.</summary>
    public double LongestRunSeconds { get; init; }

    /// <summary>Setting out on the present edge counted as progress, so reaching its end does too.</summary>
    public bool ArrivalCounts { get; init; }

    public bool AwaitsRoute() => RemainingSeconds is null;
}

/// <summary>When a robot, standing at the node, was first told to make a pickup or a dropoff.</summary>
internal sealed record HandoverStart(StepAction Action, DateTimeOffset At);
