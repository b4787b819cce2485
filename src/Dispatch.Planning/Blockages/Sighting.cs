namespace Dispatch.Planning.Blockages;

/// <summary>One look at a zone.</summary>
/// <param name="Continuous">The zone has been in sight since the previous sighting, so if it has changed, it did so just now.</param>
public readonly record struct Sighting(bool Blocked, double AtSeconds, bool Continuous = false);
