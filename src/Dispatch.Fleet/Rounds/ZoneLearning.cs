using Dispatch.Fleet.Commands.Zones;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.Estimation;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Rounds;

/// <summary>
/// Estimates how long each zone stays free and stays blocked on average, from its evidence: a summary of its observations. A zone is fitted
/// again only once it has enough new evidence.
/// </summary>
/// <param name="options">Null to learn nothing, and to withdraw what earlier runs have learnt.</param>
internal sealed class ZoneLearning(EstimationOptions? options)
{
    private readonly RateEstimator? estimator = options is null ? null : new RateEstimator(options);
    private PoolFit? latest;
    private PoolFit? stored;

    /// <returns>Null if no estimate has changed.</returns>
    public StoreEstimates? Refit(FleetState state)
    {
        var graph = state.RequireGraph();
        var previousPool = stored?.Graph == graph ? stored.Pool : null;
        var pool = PoolOf(state, previousPool);
        latest = new PoolFit(graph, pool);

        List<(string Zone, RateEstimate? Estimate)> changed = [];
        foreach (var zone in graph.Site.Zones)
        {
            var row = state.ZoneRowOf(zone.Id);
            var estimate = EstimateOf(zone, row, pool, isPoolNew: !ReferenceEquals(pool, previousPool));
            if (estimate != row.Estimate)
            {
                changed.Add((zone.Id, estimate));
            }
        }

        return changed.Count == 0 ? null : new StoreEstimates(changed);
    }

    /// <summary>Is called once the latest fit has been stored. Until then, a fit starts from the one that was stored before.</summary>
    public void MarkStored() => stored = latest;

    private static bool StatesBothMeans(Zone zone) => zone is { MeanFreeSeconds: not null, MeanBlockedSeconds: not null };

    /// <summary>The pool: one estimate for all zones together, which each zone leans on while its own evidence is thin.</summary>
    /// <returns>Null if there is nothing to learn, or nothing to learn it from.</returns>
    private RateEstimate? PoolOf(FleetState state, RateEstimate? previous)
    {
        if (estimator is null || state.SiteZones().All(StatesBothMeans))
        {
            return null;
        }

        var size = state.SiteEvidenceSize();
        if (size is { Changes: 0, WatchedSeconds: 0 })
        {
            return null;
        }

        if (previous is not null && !size.HasOutgrown(previous.FittedOn))
        {
            return previous;
        }

        return estimator.FitPool(state.SiteZones().Select(zone => state.ZoneRowOf(zone.Id).Evidence ?? Evidence.None));
    }

    private RateEstimate? EstimateOf(Zone zone, ZoneRow row, RateEstimate? pool, bool isPoolNew)
    {
        if (estimator is null || pool is null || StatesBothMeans(zone))
        {
            return null;
        }

        var evidence = row.Evidence ?? Evidence.None;
        if (!isPoolNew && row.Estimate is { } estimate)
        {
            var hasNews = evidence.Size.Changes != estimate.FittedOn.Changes || evidence.Size.HasOutgrown(estimate.FittedOn);
            if (!hasNews)
            {
                return estimate;
            }
        }

        return estimator.FitZone(zone, evidence, pool);
    }

    /// <summary>The estimate for all zones together, and the site that it was made for.</summary>
    private sealed record PoolFit(SiteGraph Graph, RateEstimate? Pool);
}
