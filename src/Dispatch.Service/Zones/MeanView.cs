using Dispatch.Planning.Estimation;

namespace Dispatch.Service.Zones;

/// <summary>Where one of a zone's means comes from.</summary>
/// <param name="Source">Stated by the site, learnt from observations, or assumed for want of both.</param>
/// <param name="LowSeconds">The lower end of the 95% interval of a learnt mean.</param>
/// <param name="HighSeconds">Its upper end.</param>
internal sealed record MeanView(MeanSource Source, double? LowSeconds, double? HighSeconds)
{
    public static MeanView Of(double? statedSeconds, MeanEstimate? learnt)
    {
        if (statedSeconds is not null)
        {
            return new MeanView(MeanSource.Stated, LowSeconds: null, HighSeconds: null);
        }

        if (learnt is { } estimate)
        {
            return new MeanView(MeanSource.Learnt, estimate.LowSeconds, estimate.HighSeconds);
        }

        return new MeanView(MeanSource.Assumed, LowSeconds: null, HighSeconds: null);
    }
}
