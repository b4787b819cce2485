using Dispatch.Planning.Blockages;
using Dispatch.Planning.Sites;

namespace Dispatch.Cli.Demo;

/// <summary>
/// Left to chance, a robot may meet no blockage for many minutes. So until a detour and a wait have both been seen, the director
/// blocks the way just ahead of a robot: once where there is a good way round, once where there is none.
/// What to do about it is still the service's choice.
/// </summary>
internal sealed class Director(FloorPlan plan, World world, Narrator narrator)
{
    private const double BlockageSeconds = 15;

    // A site's own zones make the better story. After this long, any edge will do.
    private static readonly TimeSpan ZonesOnlyFor = TimeSpan.FromSeconds(30);

    private readonly Lock gate = new();
    private readonly Dictionary<Happening, TimeSpan> nextAttempt = [];

    /// <summary>Called as a robot sets off for the first of <paramref name="leg"/>'s steps.</summary>
    public void SetScene(IReadOnlyList<RouteStep> leg)
    {
        if (!world.MayBlock || (HasShown(Happening.Detour) && HasShown(Happening.Wait))
            || leg is not [var next, { Edge: { } ahead }, ..] || leg.Any(step => world.IsBlocked(step.Edge!)))
        {
            return;
        }

        var zone = world.ZoneOf(ahead);
        if (zone is null && plan.Site.Zones.Count > 0 && narrator.Elapsed < ZonesOnlyFor)
        {
            return;
        }

        var scene = LikelyOutcome(zone ?? new Zone(ahead, [ahead]), next.Node, leg[^1].Node);
        lock (gate)
        {
            if (!HasShown(scene) && narrator.Elapsed >= nextAttempt.GetValueOrDefault(scene))
            {
                var seconds = (plan.FindEdge(next.Edge)?.TravelSeconds ?? 0) + BlockageSeconds;
                nextAttempt[scene] = narrator.Elapsed + TimeSpan.FromSeconds(seconds);
                world.BlockEdge(ahead, seconds);
            }
        }
    }

    private static ZoneRates RatesOf(Zone zone) => new(
        zone.MeanFreeSeconds ?? ZoneRates.Assumed.MeanFreeSeconds, zone.MeanBlockedSeconds ?? ZoneRates.Assumed.MeanBlockedSeconds);

    private Happening LikelyOutcome(Zone blocked, string from, string to)
    {
        var through = RatesOf(blocked).MeanBlockedSeconds + SecondsIfZoneCosts(0);
        return SecondsIfZoneCosts(double.PositiveInfinity) < through ? Happening.Detour : Happening.Wait;

        double SecondsIfZoneCosts(double seconds) =>
            plan.SecondsFrom(from, edge => blocked.Edges.Contains(edge.Id) ? seconds : UsualWaitSeconds(edge))
                .GetValueOrDefault(to, double.PositiveInfinity);
    }

    private double UsualWaitSeconds(Edge edge) =>
        world.IsBlocked(edge.Id) ? double.PositiveInfinity
        : world.ZoneOf(edge.Id) is { } zone ? RatesOf(zone).BlockedShare * RatesOf(zone).MeanBlockedSeconds
        : 0;

    private bool HasShown(Happening happening) => narrator.Count(happening) > 0;
}
