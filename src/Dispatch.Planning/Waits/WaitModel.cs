using Dispatch.Planning.Blockages;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Waits;

/// <summary>The part of a thesis policy that turns beliefs about zones into travel times.</summary>
internal abstract class WaitModel
{
    // Finite, or a map split by blockages would have no route at all.
    private const double NeverSeconds = 1e6;

    public static WaitModel Of(Policy policy, SiteGraph site) => policy switch
    {
        Policy.ExpectedWait or Policy.Batch => new SharedWaits(site, (zone, now) => zone.ExpectedWaitSeconds(now)),
        Policy.Static => new SharedWaits(site, (zone, now) => IfLastSeenBlocked(zone, now, zone.Rates.MeanBlockedSeconds)),
        Policy.Optimistic => new SharedWaits(site, (zone, now) => IfLastSeenBlocked(zone, now, 1)),
        Policy.Pessimistic => new SharedWaits(site, (zone, now) => IfLastSeenBlocked(zone, now, NeverSeconds)),
        Policy.SingleStep => new SingleStepWaits(site),
        Policy.MultiStep => new MultiStepWaits(site),
        Policy.Revealed => new SharedWaits(site, (zone, now) => zone.KnownWaitSeconds(now)),
        Policy.NoBlockages => new SharedWaits(site, (_, _) => 0),
        _ => throw new ArgumentOutOfRangeException(nameof(policy)),
    };

    public abstract void Update(Snapshot snapshot);

    /// <param name="robot">Its index in the snapshot.</param>
    public abstract TravelTimes TimesFor(int robot);

    // Equation 2.8, after sitting out any closure.
    private static double IfLastSeenBlocked(ZoneBelief zone, double now, double waitSeconds) =>
        zone.KnownWaitSeconds(now) + (zone.LastSeen is { Blocked: true } ? waitSeconds : 0);
}
