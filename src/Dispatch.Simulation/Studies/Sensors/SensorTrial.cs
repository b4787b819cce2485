using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Simulation.Generation;
using static System.FormattableString;

namespace Dispatch.Simulation.Studies.Sensors;

/// <summary>One scenario of a <see cref="SensorTrial"/>. It is made anew for each run, so that a large study holds few at once.</summary>
/// <param name="Sample">The seed or the file. Scenarios of one sample are added up, and intervals are taken over the samples.</param>
/// <param name="Seed">For the planner's random choices.</param>
internal sealed record TrialScenario(string Sample, int Seed, Func<Scenario> Make);

/// <summary>One site and fleet, with the scenarios on which sensors are tried.</summary>
/// <param name="Zones">The ids of the zones that have no sensor yet.</param>
internal sealed record SensorTrial(string Title, IReadOnlyList<string> Zones, IReadOnlyList<TrialScenario> Scenarios)
{
    /// <summary>A trial for each site and fleet of a study's grid.</summary>
    /// <exception cref="InvalidInputException">The grid is too large, or a site cannot serve it.</exception>
    public static List<SensorTrial> Generate(StudyDesign design)
    {
        List<SensorTrial> trials = [];
        foreach (var cells in design.ToStudy().Cells.GroupBy(cell => (cell.Site, cell.Recipe.Robots)))
        {
            var (site, robots) = cells.Key;
            var generator = new ScenarioGenerator(site);
            generator.RequireChargerFor(cells.First().Recipe);
            var scenarios =
                from seed in Enumerable.Range(1, design.Seeds)
                from cell in cells
                select new TrialScenario(Invariant($"seed {seed}"), seed, () => generator.Generate(cell.Recipe, cell.ScenarioSeed(seed)));
            trials.Add(new SensorTrial(Invariant($"{site.Name}, fleet of {robots}"), ZoneIdsOf(site), [.. scenarios]));
        }

        return trials;
    }

    /// <summary>A trial for each set of files that have the same site name, size of fleet and zones without a sensor.</summary>
    /// <exception cref="InvalidInputException">A file is not a valid scenario.</exception>
    public static List<SensorTrial> Read(IEnumerable<string> files)
    {
        var singles = files.Distinct().Select(ReadOne).ToList();

        // An id holds no control character, so a line break keeps the ids apart.
        var groups = singles.GroupBy(single => (single.Title, Zones: string.Join('\n', single.Zones)));
        return [.. groups.Select(alike => alike.First() with { Scenarios = [.. alike.SelectMany(single => single.Scenarios)] })];
    }

    private static SensorTrial ReadOne(string file)
    {
        var scenario = ScenarioJson.ReadFile(file);
        var title = Invariant($"{scenario.Site.Name}, fleet of {scenario.Robots.Count}");
        if (scenario.Sensors.Count > 0)
        {
            title += $", beside its sensors on {Printable.List(scenario.Sensors)}";
        }

        var zones = ZoneIdsOf(scenario.Site).Except(scenario.Sensors);
        return new SensorTrial(title, [.. zones], [new TrialScenario(file, Seed: 0, () => ScenarioJson.ReadFile(file))]);
    }

    private static List<string> ZoneIdsOf(Site site) => [.. site.Zones.Select(zone => zone.Id)];
}
