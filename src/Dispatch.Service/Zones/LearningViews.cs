using Dispatch.Planning.Estimation;

namespace Dispatch.Service.Zones;

internal enum MeanSource
{
    Stated,
    Learnt,
    Assumed,
}

/// <summary>Where one of a zone's means comes from.</summary>
/// <param name="Source">Stated by the site, learnt from observations, or assumed for want of both.</param>
/// <param name="LowSeconds">The lower end of the 95% interval of a learnt mean.</param>
/// <param name="HighSeconds">Its upper end.</param>
internal sealed record MeanView(MeanSource Source, double? LowSeconds, double? HighSeconds)
{
    public static MeanView Of(double? statedSeconds, MeanEstimate? learnt) => (statedSeconds, learnt) switch
    {
        (not null, _) => new(MeanSource.Stated, null, null),
        (_, { } estimate) => new(MeanSource.Learnt, estimate.LowSeconds, estimate.HighSeconds),
        _ => new(MeanSource.Assumed, null, null),
    };
}

/// <summary>How much data there is to learn from.</summary>
/// <param name="Observations">Reports and crossings, other than those that arrived after a newer one.</param>
/// <param name="Changes">How many of them differed from the one before.</param>
/// <param name="WatchedSeconds">The time from a zone's first observation to its latest.</param>
internal sealed record EvidenceView(long Observations, long Changes, double WatchedSeconds)
{
    public static EvidenceView Of(EvidenceSize size) => new(size.Observations, size.Changes, Math.Round(size.WatchedSeconds, 3));
}
