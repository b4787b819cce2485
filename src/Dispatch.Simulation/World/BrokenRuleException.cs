namespace Dispatch.Simulation.World;

/// <summary>A robot was told to do something that cannot be done in the world, which is a fault in whatever told it.</summary>
internal sealed class BrokenRuleException(string message) : Exception(message);
