using Dispatch.Fleet.Changes;
using Dispatch.Fleet.State;
using Dispatch.Planning.Estimation;

namespace Dispatch.Fleet.Commands.Zones;

/// <summary>Stores new estimates of how long zones stay free and stay blocked on average.</summary>
/// <param name="Estimates">By zone. Null withdraws the zone's estimate.</param>
internal sealed record StoreEstimates(IReadOnlyList<(string Zone, RateEstimate? Estimate)> Estimates) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        foreach (var (zone, estimate) in Estimates)
        {
            draft.Put(draft.State.ZoneRowOf(zone) with { Estimate = estimate });
        }
    }
}
