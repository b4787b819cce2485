using Dispatch.Planning.Blockages;
using Dispatch.Planning.Estimation;
using MathNet.Numerics;

namespace Dispatch.Planning.Tests.Estimation;

public class OptimiserTests
{
    private static readonly double[] Grid = Generate.LinearSpaced(250, 1, 1000);

    [Fact]
    public void No_point_of_the_thesis_grid_beats_the_fit() => Parallel.For(0, 200, seed =>
    {
        var random = new Random(seed);
        double Between(double min, double max) => min * Math.Pow(max / min, random.NextDouble());
        var looks = Watching.Looks(random, new(Between(2, 3000), Between(2, 3000)), Between(0.5, 2000)).Take((int)Between(2, 400));

        // Every other set is on a coarse clock, which makes intervals of no length.
        AssertBeatsGrid(
            looks.Select(look => seed % 2 == 0 ? look : look with { AtSeconds = Math.Floor(look.AtSeconds / 20) * 20 }), $"seed {seed}");
    });

    [Theory]
    [InlineData("", 1)]
    [InlineData("b", 1)]
    [InlineData("bbbbbb", 600)]
    [InlineData("ffffff", 1)]
    [InlineData("bf", 0)]
    [InlineData("fbfbfbfb", 0)]
    [InlineData("fbfbfbfb", 30)]
    [InlineData("ffbfb", 1e9)]
    public void Nor_does_it_on_degenerate_data(string states, double gapSeconds) =>
        AssertBeatsGrid(states.Select((state, i) => new Sighting(state == 'b', i * gapSeconds)), states);

    [Fact]
    public void Binning_moves_the_peak_by_under_a_per_cent()
    {
        var looks = Watching.Looks(new Random(1), new(300, 100), 80).Take(1000).ToList();
        var unbinned = new Evidence(
            [.. looks.Zip(looks.Skip(1), (a, b) => new IntervalBin(a.Blocked, b.Blocked, 1, b.AtSeconds - a.AtSeconds))], default);
        var options = EstimationOptions.ThesisMle;

        var exact = PeakSearch.Highest(new Posterior(unbinned.Bins, options.Free, options.Blocked), default);
        var binned = LogMeans.Of(new RateEstimator(options).FitPool([looks.ToEvidence()]).ToRates());

        Assert.Equal(exact.Free, binned.Free, 0.01);
        Assert.Equal(exact.Blocked, binned.Blocked, 0.01);
    }

    private static void AssertBeatsGrid(IEnumerable<Sighting> looks, string name)
    {
        var evidence = looks.ToEvidence();
        var bestMle = double.NegativeInfinity;
        var bestMap = double.NegativeInfinity;
        foreach (var free in Grid)
        {
            var best = Grid.Max(blocked => LogLikelihood(evidence, new(free, blocked)));
            bestMle = Math.Max(bestMle, best);
            bestMap = Math.Max(bestMap, best + LogPrior(free));
        }

        var mle = new RateEstimator(EstimationOptions.ThesisMle).FitPool([evidence]).ToRates();
        var map = new RateEstimator(EstimationOptions.ThesisMap).FitPool([evidence]).ToRates();
        var mleGain = LogLikelihood(evidence, mle) - bestMle;
        var mapGain = LogLikelihood(evidence, map) + LogPrior(map.MeanFreeSeconds) - bestMap;
        Assert.True(mleGain > -1e-8 && mapGain > -1e-8, $"{name}: {mle} gains {mleGain}, and {map} gains {mapGain}");
    }

    private static double LogPrior(double meanFreeSeconds) => -Math.Pow((meanFreeSeconds - 500) / 250, 2) / 2;

    /// <summary>By the planner's equation 2.4, which shares no code with the fit.</summary>
    private static double LogLikelihood(Evidence evidence, ZoneRates rates)
    {
        var sum = 0.0;
        foreach (var bin in evidence.Bins)
        {
            var blocked = rates.BlockedProbability(bin.FromBlocked, bin.Seconds / bin.Count);
            sum += bin.Count * Math.Log(bin.ToBlocked ? blocked : 1 - blocked);
        }

        return sum;
    }
}
