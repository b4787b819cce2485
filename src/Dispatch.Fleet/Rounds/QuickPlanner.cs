using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Rounds;

/// <summary>Makes valid plans without any search: robots keep their stops, and each queued task goes where it costs least.</summary>
/// <remarks>It has a planner of its own, so it can work while a search runs.</remarks>
internal sealed class QuickPlanner(SiteGraph graph, PlannerOptions options)
{
    private readonly Planner planner = new(graph, options with { Adaptive = options.Adaptive with { IterationsPerTask = 0 } });

    // What was known of the zones when paths were last chosen.
    private IReadOnlyList<ZoneBelief>? zonesOfPaths;

    public Plan PlanWithNewPaths(IRoundHost host, Snapshot snapshot)
    {
        zonesOfPaths = null;
        var plan = host.RunPlanner(planner, snapshot);
        zonesOfPaths = snapshot.Zones;
        return plan;
    }

    /// <summary>Choosing paths is most of the work, so this keeps them unless a zone has blocked, cleared or closed.</summary>
    public Plan PlanKeepingPaths(IRoundHost host, Snapshot snapshot)
    {
        if (zonesOfPaths is null || zonesOfPaths.Zip(snapshot.Zones).Any(zone => HasChanged(zone.First, zone.Second)))
        {
            return PlanWithNewPaths(host, snapshot);
        }

        return host.RunPlanner(planner, snapshot with { KeepsPaths = true });
    }

    private static bool HasChanged(ZoneBelief before, ZoneBelief after)
    {
        var wasBlocked = before.LastSeen is { Blocked: true };
        var isBlocked = after.LastSeen is { Blocked: true };
        return isBlocked != wasBlocked || after.ClosedUntilSeconds != before.ClosedUntilSeconds;
    }
}
