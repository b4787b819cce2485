using System.Runtime.InteropServices;
using Dispatch.Planning.Blockages;

namespace Dispatch.Planning.Estimation;

/// <summary>
/// Counts a zone's sightings into <see cref="Evidence"/>, from which its mean free time and mean blockage are estimated. Unlike evidence it
/// is mutable, so adding a sighting copies nothing.
/// </summary>
/// <remarks>
/// An interval between two sightings goes into a bin by its length and by the two states seen. There are two bins for each doubling of the
/// length. Only the bins in use are kept, in order.
/// </remarks>
internal sealed class EvidenceTally
{
    /// <summary>The most bins that there can be.</summary>
    public const int BinCount = StatePairs * LengthBins;

    private const int StatePairs = 4;
    private const int LengthBins = 48;
    private const int BinsPerDoubling = 2;
    private const double FirstBinSeconds = 0.125;

    // A zone that stays in sight counts as being looked at this often, as it is by the thesis's robots.
    private const double GlanceSeconds = 1;

    // Two sightings at the same instant may disagree. An estimate would give that a chance of zero, so they count as this far apart.
    private const double MinIntervalSeconds = 0.001;

    // Old evidence is halved each time that the zone has blocked or cleared this often. The means are known to a few per cent by then, and
    // following a site that changes is worth more than further precision.
    private const long HalfLifeChanges = 1000;
    private const double MinCountKept = 1e-3;

    private readonly List<IntervalBin> bins;

    public EvidenceTally() => bins = new List<IntervalBin>(BinCount);

    /// <summary>Starts from evidence, with room for the two bins that one more sighting can add.</summary>
    public EvidenceTally(Evidence start)
    {
        bins = new List<IntervalBin>(start.Bins.Length + 2);
        bins.AddRange(start.Bins.AsSpan());
        Size = start.Size;
    }

    public EvidenceSize Size { get; private set; }

    /// <returns>What the sighting added to <see cref="Size"/>.</returns>
    public EvidenceSize Add(Sighting? previous, Sighting next)
    {
        var added = new EvidenceSize(Observations: 1, Changes: 0, WatchedSeconds: 0, BlockedSeconds: 0);
        if (previous is { } from)
        {
            added = SizeOfInterval(from, next);
            AddInterval(from, next);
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
            AddToBin(Scaled(bin, weight));
        }
    }

    public Evidence ToEvidence() => new([.. CollectionsMarshal.AsSpan(bins)], Size);

    private static EvidenceSize SizeOfInterval(Sighting from, Sighting to)
    {
        var seconds = to.AtSeconds - from.AtSeconds;
        var wasBlockedThroughout = from.Blocked && (to.Blocked || to.Continuous);
        return new EvidenceSize(
            Observations: 1,
            Changes: from.Blocked == to.Blocked ? 0 : 1,
            WatchedSeconds: seconds,
            BlockedSeconds: wasBlockedThroughout ? seconds : 0);
    }

    private static IntervalBin Scaled(IntervalBin bin, double weight) =>
        bin with { Count = bin.Count * weight, Seconds = bin.Seconds * weight };

    /// <summary>The bin's place in the order of all bins: by the mean length of its intervals, and then by their states.</summary>
    private static int RankOf(IntervalBin bin)
    {
        var meanSeconds = bin.Seconds / bin.Count;
        var doublings = Math.Log2(meanSeconds / FirstBinSeconds);

        // Rounding keeps the common lengths, such as one second, in the middle of a bin.
        var length = (int)Math.Clamp(Math.Round(BinsPerDoubling * doublings), 0, LengthBins - 1);
        var statePair = (2 * Convert.ToInt32(bin.FromBlocked)) + Convert.ToInt32(bin.ToBlocked);
        return (StatePairs * length) + statePair;
    }

    private void AddInterval(Sighting from, Sighting to)
    {
        var seconds = to.AtSeconds - from.AtSeconds;

        // Under a continuous watch, every glance but the last saw no change.
        var quietGlances = to.Continuous ? Math.Floor(seconds / GlanceSeconds) - 1 : 0;
        if (quietGlances > 0)
        {
            AddToBin(new IntervalBin(from.Blocked, from.Blocked, quietGlances, quietGlances * GlanceSeconds));
            seconds -= quietGlances * GlanceSeconds;
        }

        if (seconds > 0 || from.Blocked != to.Blocked)
        {
            AddToBin(new IntervalBin(from.Blocked, to.Blocked, Count: 1, Math.Max(seconds, MinIntervalSeconds)));
        }
    }

    private void AddToBin(IntervalBin more)
    {
        if (more.Count == 0)
        {
            return;
        }

        var index = bins.BinarySearch(more, ByRank.Instance);
        if (index < 0)
        {
            bins.Insert(~index, more);
        }
        else
        {
            bins[index] = more with { Count = bins[index].Count + more.Count, Seconds = bins[index].Seconds + more.Seconds };
        }
    }

    /// <summary>Halves the weight of all that has been seen so far.</summary>
    private void Fade()
    {
        bins.RemoveAll(bin => bin.Count < MinCountKept);
        for (var index = 0; index < bins.Count; index++)
        {
            bins[index] = Scaled(bins[index], 0.5);
        }
    }

    private sealed class ByRank : IComparer<IntervalBin>
    {
        public static ByRank Instance { get; } = new();

        public int Compare(IntervalBin first, IntervalBin second) => RankOf(first).CompareTo(RankOf(second));
    }
}
