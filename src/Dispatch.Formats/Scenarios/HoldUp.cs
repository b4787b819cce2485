namespace Dispatch.Formats.Scenarios;

/// <summary>The robot starts no move from <paramref name="From"/> up to, but not at, <paramref name="Until"/>. Nobody is told.</summary>
internal sealed record HoldUp(string Robot, double From, double Until);
