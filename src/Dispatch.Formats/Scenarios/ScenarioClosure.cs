namespace Dispatch.Formats.Scenarios;

/// <summary>Staff close a zone or an edge from <paramref name="From"/> up to, but not at, <paramref name="Until"/>.</summary>
/// <param name="Zone">Null if an edge is closed.</param>
/// <param name="Edge">Null if a zone is closed.</param>
internal sealed record ScenarioClosure(string? Zone, string? Edge, double From, double Until);
