using Dispatch.Planning.Blockages;

namespace Dispatch.Planning.Estimation;

/// <summary>
/// The logarithms of a zone's mean free time and mean blockage, in seconds. The search for the likeliest means works on these.
/// </summary>
internal readonly record struct LogMeans(double Free, double Blocked)
{
    public static LogMeans Of(ZoneRates rates) => new(Math.Log(rates.MeanFreeSeconds), Math.Log(rates.MeanBlockedSeconds));
}

/// <summary>How steeply a function of <see cref="LogMeans"/> rises with each of the two logarithms.</summary>
internal readonly record struct LogMeanSlopes(double Free, double Blocked);

/// <summary>How unsure an estimate of <see cref="LogMeans"/> is: the variance of each of the two logarithms.</summary>
internal readonly record struct LogMeanVariances(double Free, double Blocked);
