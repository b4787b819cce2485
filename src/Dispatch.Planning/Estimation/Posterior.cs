using System.Collections.Immutable;
using Dispatch.Planning.Blockages;

namespace Dispatch.Planning.Estimation;

/// <summary>A value along each axis of a fit: the logarithms of the mean free time and of the mean blockage.</summary>
internal readonly record struct LogMeans(double Free, double Blocked)
{
    public static LogMeans Of(ZoneRates rates) => new(Math.Log(rates.MeanFreeSeconds), Math.Log(rates.MeanBlockedSeconds));
}

/// <summary>The logarithm of equation 3.7, with each bin's intervals taken at their mean length.</summary>
internal sealed record Posterior(ImmutableArray<IntervalBin> Bins, MeanPrior Free, MeanPrior Blocked)
{
    public double LogDensity(LogMeans at)
    {
        var (sum, process) = (Free.LogDensity(at.Free) + Blocked.LogDensity(at.Blocked), new Process(at));
        foreach (var bin in Bins)
        {
            sum += bin.Count * Math.Log(process.Chance(bin, process.Decay(bin)));
        }

        return sum;
    }

    public LogMeans Gradient(LogMeans at)
    {
        var (free, blocked, process) = (Free.Slope(at.Free), Blocked.Slope(at.Blocked), new Process(at));
        foreach (var bin in Bins)
        {
            // The chance of a change is the other state's share times what is forgotten, and both depend on both means.
            var decay = process.Decay(bin);
            var viaShare = (bin.FromBlocked ? 1 : -1) * process.BlockedShare * process.FreeShare * decay.Forgotten;
            var viaDecay = process.OtherShare(bin) * decay.Exponent * decay.Remembered;
            var weight = (bin.FromBlocked == bin.ToBlocked ? -bin.Count : bin.Count) / process.Chance(bin, decay);
            free += weight * (viaShare - (viaDecay * process.BlockedShare));
            blocked -= weight * (viaShare + (viaDecay * process.FreeShare));
        }

        return new(free, blocked);
    }

    /// <summary>From the curvature at the peak (Laplace's approximation). Infinite where the density does not fall away.</summary>
    public LogMeans Variances(LogMeans peak)
    {
        const double Step = 1e-4;
        var here = Gradient(peak);
        var (freer, longer) = (Gradient(peak with { Free = peak.Free + Step }), Gradient(peak with { Blocked = peak.Blocked + Step }));
        var (free, blocked, cross) =
            ((here.Free - freer.Free) / Step, (here.Blocked - longer.Blocked) / Step, (here.Free - longer.Free) / Step);
        return new(Marginal(free, blocked, Blocked), Marginal(blocked, free, Free));

        double Marginal(double own, double other, MeanPrior otherPrior) =>
            (otherPrior.IsExact || other <= 0 ? own : own - (cross * cross / other)) is > 0 and var precision
                ? 1 / precision
                : double.PositiveInfinity;
    }

    private readonly record struct Memory(double Exponent, double Remembered, double Forgotten);

    private readonly struct Process
    {
        private readonly double rate;

        public Process(LogMeans means)
        {
            var (blocking, clearing) = (Math.Exp(-means.Free), Math.Exp(-means.Blocked));
            rate = blocking + clearing;
            (BlockedShare, FreeShare) = (blocking / rate, clearing / rate);
        }

        public double BlockedShare { get; }

        public double FreeShare { get; }

        public double OtherShare(IntervalBin bin) => bin.FromBlocked ? FreeShare : BlockedShare;

        public Memory Decay(IntervalBin bin)
        {
            var exponent = rate * bin.Seconds / bin.Count;
            var remembered = Math.Exp(-exponent);

            // Subtracting from 1 would lose the digits of a very short interval.
            return new(exponent, remembered, exponent < 1e-5 ? exponent * (1 - (exponent / 2)) : 1 - remembered);
        }

        /// <summary>Equations 3.1 to 3.4.</summary>
        public double Chance(IntervalBin bin, Memory decay) => bin.FromBlocked == bin.ToBlocked
            ? (bin.FromBlocked ? BlockedShare : FreeShare) + (OtherShare(bin) * decay.Remembered)
            : OtherShare(bin) * decay.Forgotten;
    }
}
