using Dispatch.Formats.Scenarios;
using Dispatch.Planning.Blockages;

namespace Dispatch.Simulation.Generation;

/// <summary>One zone's alternation of free and blocked spells, each a whole number of seconds.</summary>
internal sealed class BlockageProcess(string zone, ZoneRates rates, bool mixedDurations, RandomStream random)
{
    // Nine blockages in ten are a bed passing, and the tenth is a cleaning round. Together they keep the mean.
    private const double BriefShare = 0.9;
    private const double BriefScale = 0.2;
    private const double LastingScale = (1 - (BriefShare * BriefScale)) / (1 - BriefShare);

    public IEnumerable<Blockage> Until(double endSeconds)
    {
        // The run joins a process in its steady state, where a blockage under way is brief only as often as brief ones fill the time.
        var (from, briefChance) = random.Chance(rates.BlockedShare) ? (0, BriefShare * BriefScale) : (FreeSpell(), BriefShare);
        while (from < endSeconds)
        {
            var until = Math.Min(from + BlockedSpell(briefChance), ScenarioRules.LatestClearingSeconds);
            yield return new Blockage(zone, from, until);
            (from, briefChance) = (until + FreeSpell(), BriefShare);
        }
    }

    private double FreeSpell() => Spell(rates.MeanFreeSeconds);

    private double BlockedSpell(double briefChance) =>
        Spell(rates.MeanBlockedSeconds * (!mixedDurations ? 1 : random.Chance(briefChance) ? BriefScale : LastingScale));

    private double Spell(double meanSeconds) => Math.Max(1, Math.Round(random.Exponential(meanSeconds)));
}
