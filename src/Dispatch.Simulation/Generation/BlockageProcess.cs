using Dispatch.Formats.Scenarios;
using Dispatch.Planning.Blockages;

namespace Dispatch.Simulation.Generation;

/// <summary>Draws one zone's blockages. Free and blocked spells alternate, and each lasts a whole number of seconds.</summary>
/// <param name="mixedDurations">Whether blockages are a mix of brief and lasting ones, instead of having one exponential length.</param>
internal sealed class BlockageProcess(string zone, ZoneRates rates, bool mixedDurations, RandomStream random)
{
    // In the mix, nine blockages in ten are a bed passing, and the tenth is a cleaning round.
    // The scales multiply the zone's mean length, and are chosen so that the mix as a whole keeps that mean.
    private const double BriefShareOfBlockages = 0.9;
    private const double BriefScale = 0.2;
    private const double BriefShareOfBlockedTime = BriefShareOfBlockages * BriefScale;
    private const double LastingScale = (1 - BriefShareOfBlockedTime) / (1 - BriefShareOfBlockages);

    /// <summary>The blockages that start before the given time, in order.</summary>
    public IEnumerable<Blockage> Until(double endSeconds)
    {
        // The zone is taken to have been blocking and clearing since long before the run, so a blockage may be under way at the start. A
        // random moment falls more often in a long blockage, so that one is brief only by brief blockages' share of the blocked time.
        var startsBlocked = random.Chance(rates.BlockedShare);
        var from = startsBlocked ? 0 : DrawSpellSeconds(rates.MeanFreeSeconds);
        var briefChance = startsBlocked ? BriefShareOfBlockedTime : BriefShareOfBlockages;
        while (from < endSeconds)
        {
            var until = Math.Min(from + DrawBlockedSeconds(briefChance), ScenarioRules.LatestClearingSeconds);
            yield return new Blockage(zone, from, until);
            from = until + DrawSpellSeconds(rates.MeanFreeSeconds);
            briefChance = BriefShareOfBlockages;
        }
    }

    private double DrawBlockedSeconds(double briefChance)
    {
        if (!mixedDurations)
        {
            return DrawSpellSeconds(rates.MeanBlockedSeconds);
        }

        var scale = random.Chance(briefChance) ? BriefScale : LastingScale;
        return DrawSpellSeconds(rates.MeanBlockedSeconds * scale);
    }

    private double DrawSpellSeconds(double meanSeconds) => Math.Max(1, Math.Round(random.Exponential(meanSeconds)));
}
