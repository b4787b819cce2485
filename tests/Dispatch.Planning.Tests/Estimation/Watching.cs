using Dispatch.Planning.Blockages;
using Dispatch.Planning.Estimation;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Tests.Estimation;

internal static class Watching
{
    public static Site Zones(int count) => new("zones", [], [], [.. Enumerable.Range(0, count).Select(i => new Zone($"z{i}", []))]);

    /// <summary>Irregular looks at a zone whose spells are drawn one by one, so that none of the fitted formulas is involved.</summary>
    /// <param name="stretch">Draws the factor on one blockage's mean.</param>
    public static IEnumerable<Sighting> Looks(Random random, ZoneRates truth, double meanGapSeconds, Func<Random, double>? stretch = null)
    {
        var blocked = random.NextDouble() < truth.BlockedShare;
        var until = Spell();
        for (var now = 0.0; ; now += Draw(meanGapSeconds))
        {
            while (until <= now)
            {
                blocked = !blocked;
                until += Spell();
            }

            yield return new(blocked, now);
        }

        double Spell() => Draw(blocked ? truth.MeanBlockedSeconds * (stretch?.Invoke(random) ?? 1) : truth.MeanFreeSeconds);
        double Draw(double mean) => -mean * Math.Log(1 - random.NextDouble());
    }

    public static IEnumerable<Sighting> Until(this IEnumerable<Sighting> looks, double seconds) =>
        looks.TakeWhile(look => look.AtSeconds <= seconds);

    public static RateLearner Seeing(this RateLearner learner, int zone, IEnumerable<Sighting> looks)
    {
        foreach (var look in looks)
        {
            learner.Observe(zone, look.Blocked, look.AtSeconds);
        }

        return learner;
    }

    public static Evidence ToEvidence(this IEnumerable<Sighting> looks)
    {
        var tally = new EvidenceTally();
        Sighting? previous = null;
        foreach (var look in looks)
        {
            tally.Add(previous, look);
            previous = look;
        }

        return tally.ToEvidence();
    }
}
