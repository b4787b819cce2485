namespace Dispatch.Planning.Blockages;

/// <summary>What is known about a zone. It can be shut in two ways: by a closure, whose end is known, or by a chance blockage.</summary>
/// <param name="ClosedUntilSeconds">Set if the zone is known for certain to stay blocked until then.</param>
public readonly record struct ZoneBelief(ZoneRates Rates, Sighting? LastSeen = null, double? ClosedUntilSeconds = null)
{
    /// <summary>
    /// A forecast from all the zone's sightings, in which a blockage that has lasted long may be expected to last longer. If null, a
    /// blockage's age says nothing about its end.
    /// </summary>
    public ZoneMemory? Memory { get; init; }

    /// <summary>Whether a sensor reports each change of the zone, so that no robot need go and look.</summary>
    internal bool IsWatched { get; init; }

    /// <summary>How long a closure still lasts at a given moment, or 0 if there is none.</summary>
    public double KnownWaitSeconds(double atSeconds)
    {
        var opensAtSeconds = ClosedUntilSeconds ?? atSeconds;
        return Math.Max(0, opensAtSeconds - atSeconds);
    }

    /// <summary>The first moment, from a given one on, at which the zone is not under a closure.</summary>
    public double OpenAt(double atSeconds) => Math.Max(atSeconds, ClosedUntilSeconds ?? atSeconds);

    /// <summary>The chance of a blockage at a given moment, going by the last sighting. A closure does not count.</summary>
    public double BlockedProbability(double atSeconds)
    {
        if (LastSeen is not { } seen)
        {
            return Rates.BlockedShare;
        }

        var elapsedSeconds = Math.Max(0, atSeconds - seen.AtSeconds);
        return Rates.BlockedProbability(seen.Blocked, elapsedSeconds);
    }

    /// <summary>
    /// The mean wait of a robot that arrives at a given moment: the rest of any closure, plus the mean length of a blockage times the
    /// chance that there is one (the thesis's equation 2.6).
    /// </summary>
    public double ExpectedWaitSeconds(double atSeconds) =>
        KnownWaitSeconds(atSeconds) + (Rates.MeanBlockedSeconds * BlockedProbability(OpenAt(atSeconds)));

    /// <summary>
    /// The chance of a blockage at a given moment and how long it would last, using <see cref="Memory"/> if there is any. A closure does
    /// not count. The adaptive policy plans with this.
    /// </summary>
    public ZoneForecast ForecastAt(double atSeconds)
    {
        if (Memory is { } memory)
        {
            return memory.ForecastAt(atSeconds);
        }

        return new ZoneForecast(new BlockageOdds(BlockedProbability(atSeconds), Rates.MeanBlockedSeconds));
    }

    internal bool IsClosedAt(double atSeconds) => ClosedUntilSeconds is { } untilSeconds && untilSeconds > atSeconds;
}
