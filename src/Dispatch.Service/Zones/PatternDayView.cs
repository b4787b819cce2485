using Dispatch.Planning.Blockages;
using Dispatch.Planning.Sites;

namespace Dispatch.Service.Zones;

/// <summary>One day of a zone's week. Each list has 24 numbers, of which the first is for 00:00 to 01:00.</summary>
/// <param name="Day">Its name in English, such as <c>Monday</c>.</param>
/// <param name="BlockedPercent">The share of the time that the zone is blocked at that hour's means.</param>
/// <param name="MeanFreeSeconds">The mean time between blockages.</param>
/// <param name="MeanBlockedSeconds">The mean length of a blockage.</param>
internal sealed record PatternDayView(
    string Day, IReadOnlyList<int> BlockedPercent, IReadOnlyList<double> MeanFreeSeconds, IReadOnlyList<double> MeanBlockedSeconds)
{
    private const int SecondDecimals = 1;

    public static PatternDayView Of(ZoneRates[] hours, int daysAfterMonday)
    {
        var day = (DayOfWeek)(((int)DayOfWeek.Monday + daysAfterMonday) % LocalHour.DaysPerWeek);
        return new PatternDayView(
            day.ToString(),
            [.. hours.Select(rates => (int)Math.Round(100 * rates.BlockedShare))],
            [.. hours.Select(rates => Math.Round(rates.MeanFreeSeconds, SecondDecimals))],
            [.. hours.Select(rates => Math.Round(rates.MeanBlockedSeconds, SecondDecimals))]);
    }
}
