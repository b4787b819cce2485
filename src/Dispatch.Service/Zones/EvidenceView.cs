using Dispatch.Planning.Estimation;

namespace Dispatch.Service.Zones;

/// <summary>How much data there is to learn from.</summary>
/// <param name="Observations">Reports and crossings, other than those that arrived after a newer one.</param>
/// <param name="Changes">How many of them differed from the one before.</param>
/// <param name="WatchedSeconds">The time from a zone's first observation to its latest.</param>
internal sealed record EvidenceView(long Observations, long Changes, double WatchedSeconds)
{
    public static EvidenceView Of(EvidenceSize size) => new(size.Observations, size.Changes, Math.Round(size.WatchedSeconds, digits: 3));
}
