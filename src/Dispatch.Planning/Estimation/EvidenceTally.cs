using Dispatch.Planning.Blockages;

namespace Dispatch.Planning.Estimation;

/// <summary>Builds <see cref="Evidence"/> in place: two bins for each doubling of an interval's length, for each pair of states.</summary>
internal sealed class EvidenceTally
{
    public const int BinCount = 4 * LengthBins;

    private const int LengthBins = 48;
    private const double FirstBinSeconds = 0.125;

    // Keeping watch counts as looking this often, as the thesis's robots do.
    private const double GlanceSeconds = 1;

    // The model gives a change in no time at all no chance, so it counts as a change within one tick of the clock.
    private const double ShortestSeconds = 0.001;

    // Means are known to a few per cent by then, and following a site that changes is worth more than further precision.
    private const long HalfLifeChanges = 1000;

    private readonly IntervalBin[] bins = new IntervalBin[BinCount];

    public EvidenceSize Size { get; private set; }

    /// <returns>What the sighting added to <see cref="Size"/>.</returns>
    public EvidenceSize Add(Sighting? previous, Sighting next)
    {
        var added = new EvidenceSize(1, 0, 0, 0);
        if (previous is { } from)
        {
            var seconds = next.AtSeconds - from.AtSeconds;
            added = new(1, from.Blocked == next.Blocked ? 0 : 1, seconds, from.Blocked && (next.Blocked || next.Continuous) ? seconds : 0);
            if (next.Continuous && Math.Floor(seconds / GlanceSeconds) - 1 is var glances and > 0)
            {
                Add(new IntervalBin(from.Blocked, from.Blocked, glances, glances * GlanceSeconds));
                seconds -= glances * GlanceSeconds;
            }

            if (seconds > 0 || added.Changes > 0)
            {
                Add(new IntervalBin(from.Blocked, next.Blocked, 1, Math.Max(seconds, ShortestSeconds)));
            }
        }

        Size = Size.Plus(added);
        if (added.Changes > 0 && Size.Changes % HalfLifeChanges == 0)
        {
            Fade();
        }

        return added;
    }

    public void Add(Evidence evidence, double weight = 1)
    {
        Size = Size.Plus(evidence.Size);
        foreach (var bin in evidence.Bins)
        {
            Add(Scaled(bin, weight));
        }
    }

    public Evidence ToEvidence() => new([.. bins.Where(bin => bin.Count > 0)], Size);

    private static IntervalBin Scaled(IntervalBin bin, double weight) =>
        bin with { Count = bin.Count * weight, Seconds = bin.Seconds * weight };

    private void Add(IntervalBin more)
    {
        // Rounding keeps the common lengths, such as one second, in the middle of a bin.
        var length = (int)Math.Clamp(Math.Round(2 * Math.Log2(more.Seconds / more.Count / FirstBinSeconds)), 0, LengthBins - 1);
        ref var bin = ref bins[(4 * length) + (more.FromBlocked ? 2 : 0) + (more.ToBlocked ? 1 : 0)];
        bin = more with { Count = bin.Count + more.Count, Seconds = bin.Seconds + more.Seconds };
    }

    private void Fade()
    {
        const double Forgotten = 1e-3;
        foreach (ref var bin in bins.AsSpan())
        {
            bin = bin.Count < Forgotten ? default : Scaled(bin, 0.5);
        }
    }
}
