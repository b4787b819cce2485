using Dispatch.Planning.Blockages;

namespace Dispatch.Planning.Waits;

/// <summary>Predicts the seconds that a robot would wait if it reached a zone now.</summary>
internal delegate double WaitRule(ZoneBelief zone, double nowSeconds);

/// <summary>
/// The ways in which the thesis's policies guess the wait at a zone. Most are named after the <see cref="Policy"/> that uses them.
/// </summary>
internal static class WaitRules
{
    private const double OptimisticWaitSeconds = 1;

    // This stands for "never". It is finite, or a map split by blockages would have no route at all.
    private const double PessimisticWaitSeconds = 1e6;

    /// <summary>The mean length of a blockage, times the chance that the zone is blocked (the thesis's equation 2.6).</summary>
    public static double Expected(ZoneBelief zone, double nowSeconds) => zone.ExpectedWaitSeconds(nowSeconds);

    public static double Static(ZoneBelief zone, double nowSeconds) => IfLastSeenBlocked(zone, nowSeconds, zone.Rates.MeanBlockedSeconds);

    public static double Optimistic(ZoneBelief zone, double nowSeconds) => IfLastSeenBlocked(zone, nowSeconds, OptimisticWaitSeconds);

    public static double Pessimistic(ZoneBelief zone, double nowSeconds) => IfLastSeenBlocked(zone, nowSeconds, PessimisticWaitSeconds);

    /// <summary>Counts only a closure, which is a blockage whose end is known.</summary>
    public static double ClosuresOnly(ZoneBelief zone, double nowSeconds) => zone.KnownWaitSeconds(nowSeconds);

    public static double None(ZoneBelief zone, double nowSeconds) => 0;

    /// <summary>The rest of any closure, plus a fixed wait if the zone was last seen blocked (the thesis's equation 2.8).</summary>
    private static double IfLastSeenBlocked(ZoneBelief zone, double nowSeconds, double waitSeconds)
    {
        var closedSeconds = zone.KnownWaitSeconds(nowSeconds);
        return zone.LastSeen is { Blocked: true } ? closedSeconds + waitSeconds : closedSeconds;
    }
}
