using Dispatch.Simulation;

namespace Dispatch.Cli.Simulate;

/// <summary>The score of a file that was simulated, or else the message that says why the file has no score.</summary>
internal sealed record FileOutcome(string File, Score Score, string? Error = null);
