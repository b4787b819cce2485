using Dispatch.Planning.Blockages;

namespace Dispatch.Planning.Waits;

/// <summary>Predicts the seconds that a robot would wait if it reached a zone now.</summary>
internal delegate double WaitRule(ZoneBelief zone, double nowSeconds);

/// <summary>The rules that <see cref="SharedWaits"/> can go by.</summary>
internal static class WaitRules
{
    private const double OptimisticWaitSeconds = 1;

    // This stands for "never". It is finite, or a map split by blockages would have no route at all.
    private const double PessimisticWaitSeconds = 1e6;

    /// <summary>Equation 2.6: a mean blockage, times the chance that the zone is blocked.</summary>
    public static double Expected(ZoneBelief zone, double nowSeconds) => zone.ExpectedWaitSeconds(nowSeconds);

    public static double Static(ZoneBelief zone, double nowSeconds) => IfLastSeenBlocked(zone, nowSeconds, zone.Rates.MeanBlockedSeconds);

    public static double Optimistic(ZoneBelief zone, double nowSeconds) => IfLastSeenBlocked(zone, nowSeconds, OptimisticWaitSeconds);

    public static double Pessimistic(ZoneBelief zone, double nowSeconds) => IfLastSeenBlocked(zone, nowSeconds, PessimisticWaitSeconds);

    /// <summary>Counts only a blockage whose end is known.</summary>
    public static double ClosuresOnly(ZoneBelief zone, double nowSeconds) => zone.KnownWaitSeconds(nowSeconds);

    public static double None(ZoneBelief zone, double nowSeconds) => 0;

    /// <summary>Equation 2.8, after sitting out any closure: a fixed wait at a zone that was last seen blocked.</summary>
    private static double IfLastSeenBlocked(ZoneBelief zone, double nowSeconds, double waitSeconds)
    {
        var closedSeconds = zone.KnownWaitSeconds(nowSeconds);
        return zone.LastSeen is { Blocked: true } ? closedSeconds + waitSeconds : closedSeconds;
    }
}
