namespace Dispatch.Planning.Blockages;

/// <param name="Continuous">The zone has been in sight since the previous sighting, so if it has changed, it did so just now.</param>
public readonly record struct Sighting(bool Blocked, double AtSeconds, bool Continuous = false);

/// <summary>What is known about a zone.</summary>
/// <param name="ClosedUntilSeconds">Set if the zone is known for certain to stay blocked until then.</param>
public readonly record struct ZoneBelief(ZoneRates Rates, Sighting? LastSeen = null, double? ClosedUntilSeconds = null)
{
    /// <summary>What all sightings say, where they are remembered. Without it, durations are taken to be exponential.</summary>
    public ZoneMemory? Memory { get; init; }

    public double KnownWaitSeconds(double atSeconds) => Math.Max(0, (ClosedUntilSeconds ?? atSeconds) - atSeconds);

    /// <summary>The first moment, from a given one on, at which it is not closed.</summary>
    public double OpenAt(double atSeconds) => ClosedUntilSeconds > atSeconds ? ClosedUntilSeconds.Value : atSeconds;

    /// <summary>By chance alone, leaving a closure aside.</summary>
    public double BlockedProbability(double atSeconds) =>
        LastSeen is { } seen ? Rates.BlockedProbability(seen.Blocked, Math.Max(0, atSeconds - seen.AtSeconds)) : Rates.BlockedShare;

    /// <summary>Equation 2.6, after sitting out any closure.</summary>
    public double ExpectedWaitSeconds(double atSeconds) =>
        KnownWaitSeconds(atSeconds) + (Rates.MeanBlockedSeconds * BlockedProbability(OpenAt(atSeconds)));

    /// <summary>The chance blockages that the adaptive policy plans with.</summary>
    public ZoneForecast ForecastAt(double atSeconds) =>
        Memory?.ForecastAt(atSeconds) ?? new(new BlockageOdds(BlockedProbability(atSeconds), Rates.MeanBlockedSeconds));
}
