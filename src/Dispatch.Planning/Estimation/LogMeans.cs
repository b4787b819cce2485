using Dispatch.Planning.Blockages;

namespace Dispatch.Planning.Estimation;

/// <summary>A value along each of a fit's two axes, which are the logarithms of the mean free time and of the mean blockage.</summary>
/// <remarks>It holds a point, or else the slopes or the variances along those axes.</remarks>
internal readonly record struct LogMeans(double Free, double Blocked)
{
    public static LogMeans Of(ZoneRates rates) => new(Math.Log(rates.MeanFreeSeconds), Math.Log(rates.MeanBlockedSeconds));
}
