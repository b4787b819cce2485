namespace Dispatch.Service.Robots;

/// <param name="Edge">The edge that leads to this node; null in the first step.</param>
/// <param name="Eta">The expected arrival, with likely waits included.</param>
internal sealed record StepView(string Node, string? Edge, DateTimeOffset Eta, IReadOnlyList<ActionView> Actions);
