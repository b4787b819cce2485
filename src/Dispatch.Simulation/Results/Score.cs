namespace Dispatch.Simulation;

/// <summary>Sums over the tasks of one run, or of many.</summary>
/// <param name="LatenessSeconds">The time past the deadline.</param>
/// <param name="DelaySeconds">The time past the earliest delivery with nothing blocked.</param>
/// <param name="Cost">
/// The thesis's cost (equation 2.1): a task's delay if it is on time, and otherwise a penalty plus the square of its lateness.
/// </param>
/// <param name="SimulatedSeconds">The time until the last delivery.</param>
/// <param name="Fallbacks">The rounds in which the batch policy's solver gave up, and tasks were assigned one by one.</param>
/// <param name="Reassignments">The times that a task moved from one robot to another.</param>
public readonly record struct Score(
    long Tasks,
    long Late,
    double LatenessSeconds,
    double DelaySeconds,
    double Cost,
    double DrivenSeconds,
    double SimulatedSeconds,
    long Fallbacks,
    long Reassignments = 0)
{
    /// <summary>The times that a battery ran out.</summary>
    public long Flats { get; init; }

    public double ChargingSeconds { get; init; }

    /// <summary>Null if no robot has a battery.</summary>
    public double? LowestBatteryPercent { get; init; }

    public double LatePercent => PerTask(100.0 * Late);

    public static Score operator +(Score first, Score second) => new(
        first.Tasks + second.Tasks,
        first.Late + second.Late,
        first.LatenessSeconds + second.LatenessSeconds,
        first.DelaySeconds + second.DelaySeconds,
        first.Cost + second.Cost,
        first.DrivenSeconds + second.DrivenSeconds,
        first.SimulatedSeconds + second.SimulatedSeconds,
        first.Fallbacks + second.Fallbacks,
        first.Reassignments + second.Reassignments)
    {
        Flats = first.Flats + second.Flats,
        ChargingSeconds = first.ChargingSeconds + second.ChargingSeconds,
        LowestBatteryPercent = LowerOf(first.LowestBatteryPercent, second.LowestBatteryPercent),
    };

    public static Score Sum(IEnumerable<Score> scores) => scores.Aggregate(default(Score), (sum, score) => sum + score);

    public double PerTask(double sum) => Tasks == 0 ? 0 : sum / Tasks;

    private static double? LowerOf(double? first, double? second)
    {
        if (first is null || second is null)
        {
            return first ?? second;
        }

        return Math.Min(first.Value, second.Value);
    }
}
