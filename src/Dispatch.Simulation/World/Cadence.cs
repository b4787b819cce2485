namespace Dispatch.Simulation.World;

/// <summary>When the planner runs.</summary>
/// <param name="isEager">
/// As in the service, it plans at once on every event. Otherwise it keeps to the thesis's algorithm 1, where an observation
/// rebuilds the tours and the queue is assigned only at the end of a rolling period.
/// </param>
/// <param name="batteryCheckSeconds">The longest time between rounds, with work or without. Infinite if no robot has a battery.</param>
internal sealed class Cadence(bool isEager, double batteryCheckSeconds)
{
    // The thesis gives neither.
    private const double RollingPeriodSeconds = 5;
    private const double ReplanSeconds = 10;

    // With no work for this long the fleet is left as it stands, so that a run with a gap of years still ends.
    private const double QuietSeconds = 1800;

    private double assignAt = double.PositiveInfinity;
    private double replanAt = double.PositiveInfinity;
    private double checkBatteriesAt = double.IsFinite(batteryCheckSeconds) ? 0 : double.PositiveInfinity;
    private double rebuiltAt;
    private double busyAt;

    public bool IsEager => isEager;

    public double NextSeconds => Math.Min(checkBatteriesAt, Math.Min(assignAt, replanAt));

    public void Released(double now) =>
        assignAt = isEager ? now : Math.Min(assignAt, Math.Ceiling(now / RollingPeriodSeconds) * RollingPeriodSeconds);

    /// <returns>Null if no round is due.</returns>
    public (bool Rebuilds, bool Assigns)? RoundAt(double now, bool observed, bool anyOpen)
    {
        var (rebuilds, assigns) = (observed || now >= replanAt, now >= assignAt);
        var hasPurpose = anyOpen || IsPosting(now) || double.IsFinite(batteryCheckSeconds);
        if (now < checkBatteriesAt && !((rebuilds || assigns) && hasPurpose))
        {
            return null;
        }

        checkBatteriesAt = now + batteryCheckSeconds;
        assignAt = assigns ? double.PositiveInfinity : assignAt;
        rebuiltAt = rebuilds || isEager ? now : rebuiltAt;
        return (rebuilds, assigns || isEager);
    }

    public void Acted(double now, bool anyWaiting, bool anyFreed, bool anyOpen, bool anyQueued)
    {
        busyAt = anyOpen ? now : busyAt;
        if (anyQueued)
        {
            assignAt = Math.Min(assignAt, (Math.Floor(now / RollingPeriodSeconds) + 1) * RollingPeriodSeconds);
        }

        var replans = isEager ? IsPosting(now) : anyWaiting;
        replanAt = !replans ? double.PositiveInfinity : isEager && anyFreed
            ? now
            : Math.Max(Math.BitIncrement(now), rebuiltAt + ReplanSeconds);
    }

    private bool IsPosting(double now) => isEager && now - busyAt < QuietSeconds;
}
