using System.Collections.Immutable;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Estimation;

/// <summary>What a <see cref="WeekTally"/> counts, for each hour of one day.</summary>
internal sealed record DayTally(ImmutableArray<double> Changes, ImmutableArray<double> Seconds)
{
    public static DayTally None { get; } = new([.. new double[LocalHour.PerDay]], [.. new double[LocalHour.PerDay]]);

    public DayTally With(int hour, int changes, double seconds) => new(Plus(Changes, hour, changes), Plus(Seconds, hour, seconds));

    private static ImmutableArray<double> Plus(ImmutableArray<double> sums, int hour, double more) =>
        more == 0 ? sums : sums.SetItem(hour, sums[hour] + more);
}
