namespace Dispatch.Fleet.Rows;

/// <summary>A sensor's promise to report each change of a zone, and to report again within a given time even if nothing changes.</summary>
/// <param name="Blocked">What the sensor last said.</param>
/// <param name="HeardAt">The time of its latest report, which is its last sign of life.</param>
/// <param name="WatchSeconds">How long after that report the promise holds.</param>
internal sealed record SensorWatch(bool Blocked, DateTimeOffset HeardAt, double WatchSeconds)
{
    public const double MaxWatchSeconds = TimeSpan.SecondsPerDay;

    /// <summary>Set once the promise has run out while the service was listening.</summary>
    public bool Silent { get; init; }

    /// <summary>When someone else first saw the zone otherwise than the sensor says; null while nobody does.</summary>
    public DateTimeOffset? DisputedSince { get; init; }

    /// <summary>When the sensor last reported a change, or someone else last saw what it says.</summary>
    public DateTimeOffset ConfirmedAt { get; init; }

    public DateTimeOffset AliveUntil() => HeardAt.AddSeconds(WatchSeconds);

    public bool IsAliveAt(DateTimeOffset time) => time <= AliveUntil();

    /// <summary>The watch after a robot or a person has seen the zone.</summary>
    public SensorWatch AfterSighting(bool blocked, DateTimeOffset at)
    {
        if (blocked == Blocked)
        {
            return this with { DisputedSince = null, ConfirmedAt = at };
        }

        return this with { DisputedSince = DisputedSince ?? at };
    }
}
