using System.Collections.Immutable;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Estimation;

/// <summary>
/// For each hour of the week, how often a zone has made one kind of change (blocking, or clearing), and for how long it was watched in
/// the state that it changes from. Old days count for less.
/// </summary>
internal sealed class WeekTally(ImmutableArray<double> changes, ImmutableArray<double> seconds)
{
    private const double HalfLifeDays = 28;
    private const double MaxFactor = 100;
    private const int WorkingDays = 5;
    private const int HoursPerBlock = 3;

    // The tally is stored with every sighting, so its numbers are kept short.
    private const int ChangeDecimals = 3;
    private const int SecondDecimals = 1;

    // From coarse to fine. Each level corrects the one before, by as much as its own evidence warrants.
    private static readonly Level[] Levels =
    [
        new(KindOfDay, PriorChanges: 6),
        new(BlockOfDay, PriorChanges: 2),
        new(hour => (KindOfDay(hour) * LocalHour.PerDay) + BlockOfDay(hour), PriorChanges: 4),
        new(HourOfDay, PriorChanges: 5),
        new(hour => (KindOfDay(hour) * LocalHour.PerDay) + HourOfDay(hour), PriorChanges: 10),
        new(hour => hour, PriorChanges: 10),
    ];

    private double[]? factors;
    private double? meanRate;

    public static WeekTally None { get; } = new([], []);

    /// <summary>By hour of the week; empty before the first day has been added.</summary>
    public ImmutableArray<double> Changes { get; init; } = changes;

    /// <inheritdoc cref="Changes"/>
    public ImmutableArray<double> Seconds { get; init; } = seconds;

    /// <summary>Changes per second, over all hours.</summary>
    public double MeanRate() => meanRate ??= RatioOrZero(Changes.Sum(), Seconds.Sum());

    /// <summary>How many times the mean rate is to be expected in an hour of the week.</summary>
    public double FactorAt(int hourOfWeek)
    {
        factors ??= FitFactors();
        return factors[hourOfWeek];
    }

    /// <summary>This tally with one more day's, and then aged.</summary>
    /// <param name="firstHourOfWeek">The hour of the week at which that day starts.</param>
    public WeekTally With(DayTally day, int firstHourOfWeek, int daysPassed)
    {
        var newChanges = new double[LocalHour.PerWeek];
        var newSeconds = new double[LocalHour.PerWeek];
        Changes.CopyTo(newChanges);
        Seconds.CopyTo(newSeconds);
        for (var hour = 0; hour < LocalHour.PerDay; hour++)
        {
            newChanges[firstHourOfWeek + hour] += day.Changes[hour];
            newSeconds[firstHourOfWeek + hour] += day.Seconds[hour];
        }

        var weight = Math.Pow(0.5, daysPassed / HalfLifeDays);
        return new WeekTally(
            [.. newChanges.Select(count => Math.Round(count * weight, ChangeDecimals, MidpointRounding.ToZero))],
            [.. newSeconds.Select(time => Math.Round(time * weight, SecondDecimals, MidpointRounding.ToZero))]);
    }

    /// <returns>0 for a working day, and 1 for the weekend.</returns>
    private static int KindOfDay(int hourOfWeek) => hourOfWeek / LocalHour.PerDay / WorkingDays;

    private static int BlockOfDay(int hourOfWeek) => HourOfDay(hourOfWeek) / HoursPerBlock;

    private static int HourOfDay(int hourOfWeek) => hourOfWeek % LocalHour.PerDay;

    private static double RatioOrZero(double count, double seconds) => seconds > 0 ? count / seconds : 0;

    private double[] FitFactors()
    {
        var fitted = new double[LocalHour.PerWeek];
        Array.Fill(fitted, 1);
        if (MeanRate() == 0)
        {
            return fitted;
        }

        foreach (var level in Levels)
        {
            Correct(fitted, level);
        }

        return Array.ConvertAll(fitted, factor => Math.Clamp(factor, 1 / MaxFactor, MaxFactor));
    }

    /// <summary>Scales each group of hours by its posterior mean: the changes are a Poisson count, under a gamma prior of mean 1.</summary>
    private void Correct(double[] fitted, Level level)
    {
        var seen = new double[LocalHour.PerWeek];
        var expected = new double[LocalHour.PerWeek];
        for (var hour = 0; hour < fitted.Length; hour++)
        {
            seen[level.GroupOf(hour)] += Changes[hour];
            expected[level.GroupOf(hour)] += Seconds[hour] * MeanRate() * fitted[hour];
        }

        for (var hour = 0; hour < fitted.Length; hour++)
        {
            var group = level.GroupOf(hour);
            fitted[hour] *= (seen[group] + level.PriorChanges) / (expected[group] + level.PriorChanges);
        }
    }

    /// <summary>A way to group the hours of the week.</summary>
    /// <param name="PriorChanges">How many changes it takes for a group's own evidence to count as much as the level above.</param>
    private sealed record Level(Func<int, int> GroupOf, double PriorChanges);
}
