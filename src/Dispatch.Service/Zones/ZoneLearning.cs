using Dispatch.Planning.Estimation;
using Dispatch.Planning.Sites;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Zones;

/// <summary>
/// Keeps the stored estimates up with the stored evidence. Fits run on the caller's thread, and only their results are a write.
/// </summary>
/// <param name="options">Null to learn nothing, and to withdraw what earlier runs learnt.</param>
internal sealed class ZoneLearning(FleetStore store, EstimationOptions? options)
{
    private readonly RateEstimator? estimator = options is null ? null : new(options);
    private (SiteGraph Graph, RateEstimate? Pool)? fitted;

    public async Task RefitAsync()
    {
        var state = store.State;
        if (state.Graph is not { } graph)
        {
            return;
        }

        var previousPool = fitted?.Graph == graph ? fitted.Value.Pool : null;
        var pool = PoolOf(state, previousPool);
        var changed = graph.Site.Zones
            .Select(zone => (zone.Id, Estimate: EstimateOf(zone, state.RowOf(zone.Id), pool, poolIsNew: pool != previousPool)))
            .Where(zone => zone.Estimate != state.RowOf(zone.Id).Estimate)
            .ToList();
        if (changed.Count > 0)
        {
            await store.WriteAsLeaderAsync(
                change => changed.ForEach(zone => change.Put(change.State.RowOf(zone.Id) with { Estimate = zone.Estimate })));
        }

        fitted = (graph, pool);
    }

    private RateEstimate? PoolOf(FleetState state, RateEstimate? previous)
    {
        var size = state.SiteEvidenceSize();
        if (estimator is null || size is { Changes: 0, WatchedSeconds: 0 })
        {
            return null;
        }

        return previous is null || size.HasOutgrown(previous.FittedOn)
            ? estimator.FitPool(state.RequireGraph().Site.Zones.Select(zone => state.RowOf(zone.Id).Evidence ?? Evidence.None))
            : previous;
    }

    private RateEstimate? EstimateOf(Zone zone, ZoneRow row, RateEstimate? pool, bool poolIsNew)
    {
        if (estimator is null || pool is null || zone is { MeanFreeSeconds: not null, MeanBlockedSeconds: not null })
        {
            return null;
        }

        var evidence = row.Evidence ?? Evidence.None;
        return !poolIsNew && row.Estimate is { FittedOn: var before } && evidence.Size.Changes == before.Changes
            && !evidence.Size.HasOutgrown(before)
            ? row.Estimate
            : estimator.FitZone(zone, evidence, pool);
    }
}
