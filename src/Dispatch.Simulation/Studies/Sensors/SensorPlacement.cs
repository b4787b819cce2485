namespace Dispatch.Simulation.Studies.Sensors;

/// <summary>Where a run has sensors beside the scenario's own: on no zone, on one, or on all.</summary>
/// <param name="Zone">Set if there is one new sensor.</param>
internal sealed record SensorPlacement(string? Zone, bool IsEverywhere)
{
    public static SensorPlacement None { get; } = new(Zone: null, IsEverywhere: false);

    public static SensorPlacement All { get; } = new(Zone: null, IsEverywhere: true);

    public string Name => Zone ?? (IsEverywhere ? "every zone" : "no new sensor");

    public static SensorPlacement On(string zone) => new(zone, IsEverywhere: false);

    public bool Covers(string zone) => IsEverywhere || zone == Zone;
}
