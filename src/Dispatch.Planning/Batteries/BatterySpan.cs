namespace Dispatch.Planning.Charging;

/// <summary>What happened to a battery between two readings.</summary>
/// <param name="DropPercent">Negative if the level rose.</param>
/// <param name="DrivenSeconds">The part of <paramref name="Seconds"/> that the robot drove.</param>
/// <param name="Docked">Whether the robot was on a charger.</param>
public readonly record struct BatterySpan(double DropPercent, double Seconds, double DrivenSeconds, bool Docked)
{
    internal BatterySpan Plus(BatterySpan next) =>
        new(DropPercent + next.DropPercent, Seconds + next.Seconds, DrivenSeconds + next.DrivenSeconds, next.Docked);
}
