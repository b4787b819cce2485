using System.Collections.Immutable;

namespace Dispatch.Planning.Estimation;

/// <summary>
/// Says how probable it is that a zone has a given mean free time and mean blockage, in the light of its sightings. By Bayes's rule, that
/// is the prior of each mean times the chance of each sighting given the one before (the thesis's equation 3.7).
/// </summary>
/// <remarks>
/// The logarithms of the two means are called the axes. All the intervals in a bin are taken to be of the bin's mean length.
/// </remarks>
/// <param name="Bins">The intervals between successive sightings, counted by their length and by the states seen at their two ends.</param>
/// <param name="Free">The prior of the mean free time.</param>
/// <param name="Blocked">The prior of the mean blockage.</param>
internal sealed record Posterior(ImmutableArray<IntervalBin> Bins, MeanPrior Free, MeanPrior Blocked)
{
    // Curvature is measured by comparing the slopes at two points this far apart.
    private const double DifferenceStep = 1e-4;

    /// <summary>The logarithm of the posterior's density, up to a constant.</summary>
    public double LogDensity(LogMeans at)
    {
        var process = new BlockageProcess(at);
        var sum = Free.LogDensity(at.Free) + Blocked.LogDensity(at.Blocked);
        foreach (var bin in Bins)
        {
            sum += bin.Count * Math.Log(process.ChanceOf(bin, process.DecayOver(bin)));
        }

        return sum;
    }

    /// <summary>The derivatives of <see cref="LogDensity"/> along both axes.</summary>
    public LogMeanSlopes Gradient(LogMeans at)
    {
        var process = new BlockageProcess(at);
        var freeSlope = Free.Slope(at.Free);
        var blockedSlope = Blocked.Slope(at.Blocked);
        foreach (var bin in Bins)
        {
            // The chance of a change is OtherShare × Forgotten. Both factors depend on both means, so by the product rule each slope has a
            // term via the share and a term via the decay.
            var decay = process.DecayOver(bin);
            var shareSign = bin.FromBlocked ? 1 : -1;
            var viaShare = shareSign * process.BlockedShare * process.FreeShare * decay.Forgotten;
            var viaDecay = process.OtherShare(bin) * decay.Exponent * decay.Remembered;

            // The slope of a logarithm is the slope of the chance divided by the chance. The chance of no change is 1 minus that of a
            // change, so its slope has the other sign.
            var signedCount = bin.FromBlocked == bin.ToBlocked ? -bin.Count : bin.Count;
            var weight = signedCount / process.ChanceOf(bin, decay);
            freeSlope += weight * (viaShare - (viaDecay * process.BlockedShare));
            blockedSlope -= weight * (viaShare + (viaDecay * process.FreeShare));
        }

        return new LogMeanSlopes(freeSlope, blockedSlope);
    }

    /// <summary>The variance along each axis, from the curvature at the peak (Laplace's approximation).</summary>
    /// <returns>Infinity for an axis along which the density does not fall away.</returns>
    public LogMeanVariances Variances(LogMeans peak)
    {
        var atPeak = Gradient(peak);
        var atLongerFree = Gradient(peak with { Free = peak.Free + DifferenceStep });
        var atLongerBlocked = Gradient(peak with { Blocked = peak.Blocked + DifferenceStep });
        var freeCurvature = (atPeak.Free - atLongerFree.Free) / DifferenceStep;
        var blockedCurvature = (atPeak.Blocked - atLongerBlocked.Blocked) / DifferenceStep;
        var crossCurvature = (atPeak.Free - atLongerBlocked.Free) / DifferenceStep;
        return new LogMeanVariances(
            MarginalVariance(freeCurvature, blockedCurvature, crossCurvature, otherIsExact: Blocked.IsExact),
            MarginalVariance(blockedCurvature, freeCurvature, crossCurvature, otherIsExact: Free.IsExact));
    }

    /// <summary>One mean's variance, widened by the doubt about the other mean: a diagonal entry of the curvatures' inverse.</summary>
    private static double MarginalVariance(double ownCurvature, double otherCurvature, double crossCurvature, bool otherIsExact)
    {
        var precision = ownCurvature;
        var ignoresOther = otherIsExact || otherCurvature <= 0;
        if (!ignoresOther)
        {
            precision -= crossCurvature * crossCurvature / otherCurvature;
        }

        return precision > 0 ? 1 / precision : double.PositiveInfinity;
    }

    /// <summary>
    /// How much a sighting still says about the zone after an interval: the share e^-Exponent is remembered, and the rest is forgotten.
    /// </summary>
    private readonly record struct Decay(double Exponent, double Remembered, double Forgotten);

    /// <summary>A zone that blocks and clears at random, with a given mean free time and mean blockage.</summary>
    private readonly struct BlockageProcess
    {
        private const double TinyExponent = 1e-5;

        private readonly double forgettingRate;

        public BlockageProcess(LogMeans means)
        {
            var blockingRate = Math.Exp(-means.Free);
            var clearingRate = Math.Exp(-means.Blocked);
            forgettingRate = blockingRate + clearingRate;
            BlockedShare = blockingRate / forgettingRate;
            FreeShare = clearingRate / forgettingRate;
        }

        public double BlockedShare { get; }

        public double FreeShare { get; }

        /// <summary>The share of all time in the state that the bin's intervals did not begin in.</summary>
        public double OtherShare(IntervalBin bin) => bin.FromBlocked ? FreeShare : BlockedShare;

        public Decay DecayOver(IntervalBin bin)
        {
            // A bin holds its intervals' summed seconds, so this is the rate times their mean length.
            var exponent = forgettingRate * bin.Seconds / bin.Count;
            var remembered = Math.Exp(-exponent);
            if (exponent < TinyExponent)
            {
                // Subtracting from 1 would lose the digits of a very short interval, so this is the start of the Taylor series.
                return new Decay(exponent, remembered, Forgotten: exponent * (1 - (exponent / 2)));
            }

            return new Decay(exponent, remembered, Forgotten: 1 - remembered);
        }

        /// <summary>
        /// The chance that one of the bin's intervals ends as it did, given how it began. The thesis's equations 3.1 to 3.4 are the four
        /// cases of free or blocked at each end.
        /// </summary>
        public double ChanceOf(IntervalBin bin, Decay decay)
        {
            if (bin.FromBlocked != bin.ToBlocked)
            {
                return OtherShare(bin) * decay.Forgotten;
            }

            var ownShare = bin.FromBlocked ? BlockedShare : FreeShare;
            return ownShare + (OtherShare(bin) * decay.Remembered);
        }
    }
}
