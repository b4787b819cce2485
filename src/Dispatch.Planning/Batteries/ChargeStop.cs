namespace Dispatch.Planning.Charging;

/// <summary>A charge at the end of a route. It lasts until a plan leaves it out.</summary>
/// <param name="RestUntilPercent">Below this level, only a stat task calls the robot away. The level is 0 for a top-up.</param>
/// <param name="PutsOffStops">The robot cannot deliver what it carries until it has charged.</param>
public sealed record ChargeStop(int Node, double UntilPercent, double RestUntilPercent = 0, bool PutsOffStops = false);
