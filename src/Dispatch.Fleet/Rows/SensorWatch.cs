namespace Dispatch.Fleet.Rows;

/// <summary>A sensor's promise to report each change of a zone.</summary>
internal sealed record SensorWatch(DateTimeOffset AliveUntil);
