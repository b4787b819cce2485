namespace Dispatch.Planning.Charging;

/// <summary>A charge at the end of a route. It lasts until a plan leaves it out.</summary>
/// <param name="Node">The charger's node.</param>
/// <param name="UntilPercent">The level at which the charge ends, unless work calls the robot away sooner.</param>
/// <param name="RestUntilPercent">
/// The level that the robot must reach before it works again. Below it, only a task of the highest priority, stat, interrupts the charge.
/// It is 0 for a top-up, which any task may interrupt.
/// </param>
/// <param name="PutsOffStops">Whether the robot charges before its stops, because it lacks the charge to deliver what it carries.</param>
public sealed record ChargeStop(int Node, double UntilPercent, double RestUntilPercent = 0, bool PutsOffStops = false);
