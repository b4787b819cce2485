namespace Dispatch.Simulation;

/// <summary>What came of one simulated run.</summary>
/// <param name="Trace">Empty unless it was asked for.</param>
public sealed record RunResult(Score Score, IReadOnlyList<TraceEvent> Trace);
