using Dispatch.Simulation.Generation;

namespace Dispatch.Simulation.Studies;

/// <summary>Finds the fewest robots whose late rate is under a limit with confidence, and not by the luck of the seeds.</summary>
/// <remarks>It searches once for each of the study's cells (a site with its blockages and demand) and variants (ways to plan).</remarks>
internal sealed class FleetSizing(Study study, double maxLatePercent, StudyRunner runner)
{
    private const int FirstFleet = 4;
    private const int MaxFleet = 256;

    // This is only a guess, from which the time left is estimated.
    private const int UsualFleetsTried = 4;

    /// <summary>Searches for each site, demand and blockage rate of the design in turn.</summary>
    /// <returns>A result that has a cell for every fleet that was tried.</returns>
    public static async Task<StudyResult> SearchAsync(
        StudyDesign design,
        double maxLatePercent,
        StudyRunner runner,
        CancellationToken cancellation)
    {
        var study = (design with { Robots = [FirstFleet] }).ToStudy();
        var sizing = new FleetSizing(study, maxLatePercent, runner);
        List<StudyResult> tried = [];
        foreach (var (index, cell) in study.Cells.Index())
        {
            var cellsLeft = study.Cells.Count - index - 1;
            tried.AddRange(await sizing.SearchCellAsync(cell, cellsLeft, cancellation));
        }

        var cells = tried.SelectMany(result => result.Study.Cells);
        var runs = tried.SelectMany(result => result.Runs);
        return new StudyResult(study with { Cells = [.. cells] }, [.. runs]);
    }

    /// <summary>Doubles the fleet until it is enough, and then bisects. This assumes that more robots never make more tasks late.</summary>
    /// <returns>Null if even <paramref name="maxRobots"/> are too few.</returns>
    internal static async Task<int?> FewestAsync(int maxRobots, Func<int, Task<bool>> areEnough)
    {
        var tooFew = 0;
        var enough = FirstFleet;
        while (!await areEnough(enough))
        {
            if (enough >= maxRobots)
            {
                return null;
            }

            tooFew = enough;
            enough = Math.Min(2 * enough, maxRobots);
        }

        while (enough - tooFew > 1)
        {
            var middle = (tooFew + enough + 1) / 2;
            if (await areEnough(middle))
            {
                enough = middle;
            }
            else
            {
                tooFew = middle;
            }
        }

        return enough;
    }

    /// <summary>No more robots than tasks, nor more than the chargers could keep charged if no robot ever drove.</summary>
    private static int MaxRobotsFor(Cell cell)
    {
        var maxRobots = cell.Recipe.Tasks;
        if (cell.Recipe.Batteries is { } rates)
        {
            var robotsPerCharger = 1 + (rates.ChargingPercentPerHour / rates.StandingPercentPerHour);
            var keptCharged = new ScenarioGenerator(cell.Site).ChargerCount * robotsPerCharger;

            // With no charger and no drain while standing, the product is NaN, which MinNumber ignores.
            maxRobots = double.MinNumber(maxRobots, keptCharged);
        }

        return (int)Math.Clamp(maxRobots, FirstFleet, MaxFleet);
    }

    /// <summary>Searches for each variant in turn. Every fleet is run with all the variants, so their searches share results.</summary>
    /// <returns>The result of each fleet that was tried, smallest fleet first.</returns>
    private async Task<IEnumerable<StudyResult>> SearchCellAsync(Cell cell, int cellsLeft, CancellationToken cancellation)
    {
        var resultOfFleet = new SortedDictionary<int, StudyResult>();
        foreach (var variant in study.Variants)
        {
            await FewestAsync(MaxRobotsFor(cell), robots => AreEnoughAsync(robots, variant));
        }

        return resultOfFleet.Values;

        async Task<bool> AreEnoughAsync(int robots, Variant variant)
        {
            if (!resultOfFleet.TryGetValue(robots, out var result))
            {
                var trial = study with { Cells = [cell.WithRobots(robots)] };
                var trialsLeftInCell = Math.Max(0, UsualFleetsTried - resultOfFleet.Count - 1);
                var trialsLeft = trialsLeftInCell + (cellsLeft * UsualFleetsTried);
                result = await runner.RunAsync(trial, runsToFollow: trial.RunCount * trialsLeft, cancellation);
                resultOfFleet[robots] = result;
            }

            var outcome = result.ByCell.Single(candidate => candidate.Variant == variant);
            return outcome.KeepsTo(maxLatePercent);
        }
    }
}
