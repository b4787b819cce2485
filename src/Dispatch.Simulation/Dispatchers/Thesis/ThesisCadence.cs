namespace Dispatch.Simulation.Dispatchers.Thesis;

/// <summary>
/// What a round is to do: reorder each robot's tour (its list of stops), give the queued tasks to robots, both or neither.
/// </summary>
internal readonly record struct ThesisRoundKind(bool RebuildsTours, bool AssignsQueue);

/// <summary>
/// Says when a simulated thesis policy plans, after the thesis's algorithm 1. An observation of a zone rebuilds the tours at once. New
/// tasks are gathered, and assigned at the end of each rolling period of a few seconds.
/// </summary>
/// <param name="batteryCheckSeconds">The longest time between rounds, with work or without. Infinite if no robot has a battery.</param>
internal sealed class ThesisCadence(double batteryCheckSeconds)
{
    // The length of the period, and how often tours are rebuilt while a robot waits at a blockage. The thesis gives neither figure.
    private const double RollingPeriodSeconds = 5;
    private const double WaitingReplanSeconds = 10;

    private const double Never = double.PositiveInfinity;

    private readonly bool hasBatteries = double.IsFinite(batteryCheckSeconds);
    private double assignAtSeconds = Never;
    private double rebuildAtSeconds = Never;
    private double checkBatteriesAtSeconds = double.IsFinite(batteryCheckSeconds) ? 0 : Never;
    private double rebuiltAtSeconds;

    public double NextRoundSeconds => Math.Min(checkBatteriesAtSeconds, Math.Min(assignAtSeconds, rebuildAtSeconds));

    public void TaskReleased(double nowSeconds)
    {
        var endOfPeriod = Math.Ceiling(nowSeconds / RollingPeriodSeconds) * RollingPeriodSeconds;
        assignAtSeconds = Math.Min(assignAtSeconds, endOfPeriod);
    }

    /// <summary>Says what round is due, and clears the timers that called for it. The caller must then run that round.</summary>
    /// <returns>Null if none is due.</returns>
    public ThesisRoundKind? TakeRound(double nowSeconds, bool observed, bool anyTaskOpen)
    {
        var rebuilds = observed || nowSeconds >= rebuildAtSeconds;
        var assigns = nowSeconds >= assignAtSeconds;
        var hasAnythingToPlan = anyTaskOpen || hasBatteries;
        var isDue = nowSeconds >= checkBatteriesAtSeconds || ((rebuilds || assigns) && hasAnythingToPlan);
        if (!isDue)
        {
            return null;
        }

        checkBatteriesAtSeconds = nowSeconds + batteryCheckSeconds;
        if (assigns)
        {
            assignAtSeconds = Never;
        }

        if (rebuilds)
        {
            rebuiltAtSeconds = nowSeconds;
            rebuildAtSeconds = Never;
        }

        return new ThesisRoundKind(rebuilds, assigns);
    }

    /// <summary>
    /// Sets the timers for later rounds: tasks that are still queued get another try, and a robot that waits at a blockage may get another
    /// route.
    /// </summary>
    public void ScheduleRounds(double nowSeconds, bool anyRobotWaits, bool anyTaskQueued)
    {
        if (anyTaskQueued)
        {
            var endOfNextPeriod = (Math.Floor(nowSeconds / RollingPeriodSeconds) + 1) * RollingPeriodSeconds;
            assignAtSeconds = Math.Min(assignAtSeconds, endOfNextPeriod);
        }

        var justAfterNow = Math.BitIncrement(nowSeconds);
        rebuildAtSeconds = anyRobotWaits ? Math.Max(justAfterNow, rebuiltAtSeconds + WaitingReplanSeconds) : Never;
    }
}
