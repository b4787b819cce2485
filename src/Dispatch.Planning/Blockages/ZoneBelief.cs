namespace Dispatch.Planning.Blockages;

/// <summary>What is known about a zone. It can be shut in two ways: by a closure, whose end is known, or by a chance blockage.</summary>
/// <param name="ClosedUntilSeconds">Set if the zone is known for certain to stay blocked until then.</param>
public readonly record struct ZoneBelief(ZoneRates Rates, Sighting? LastSeen = null, double? ClosedUntilSeconds = null)
{
    /// <summary>What all the zone's sightings say, if they are remembered. If null, blockages' lengths are taken as exponential.</summary>
    public ZoneMemory? Memory { get; init; }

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

    /// <summary>Equation 2.6, after sitting out any closure: a mean blockage, times the chance that there is one.</summary>
    public double ExpectedWaitSeconds(double atSeconds) =>
        KnownWaitSeconds(atSeconds) + (Rates.MeanBlockedSeconds * BlockedProbability(OpenAt(atSeconds)));

    /// <summary>The chance blockages that the adaptive policy plans with.</summary>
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
