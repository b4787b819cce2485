namespace Dispatch.Fleet.Rows;

/// <summary>How a robot has been getting on toward its next stop.</summary>
internal sealed record Headway(DateTimeOffset Since);
