namespace Dispatch.Service.Tests.Faults;

/// <summary>A run's clock, and the trace of what happened when.</summary>
internal sealed class Timeline
{
    /// <summary>Robots and wards act once a tick, and an edge takes one tick to drive.</summary>
    public static TimeSpan Tick => TimeSpan.FromSeconds(10);

    public SimulatedClock Clock { get; } = new();

    public DateTimeOffset Now => Clock.GetUtcNow();

    public List<string> Trace { get; } = [];

    public void Record(string happening) => Trace.Add($"{Now:HH:mm:ss} {happening}");
}
