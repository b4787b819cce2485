using System.CommandLine;
using Dispatch.Cli.Options;
using Dispatch.Cli.Output;
using Dispatch.Formats.Maps;
using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Sites;
using Dispatch.Simulation.Studies;

namespace Dispatch.Cli.Experiments;

/// <summary>The options that replace parts of a study's grid.</summary>
internal sealed class GridOptions
{
    private const int MaxSeeds = 100_000;
    private const int MaxLoad = 100_000;
    private const int MaxRobots = 1000;
    private const int MaxCapacity = 1000;
    private const int MaxWindowSeconds = 10_000_000;

    private readonly Option<string[]> sites = new("--site") { Description = "A site or map; repeat it for several.", HelpName = "FILE" };
    private readonly Option<string> seeds = Text("--seeds", "N", "Scenarios for each cell.");
    private readonly Option<string> loads = Text("--loads", "N,...", "Expected tasks in a run; in large-fleets, for each robot.");
    private readonly Option<string> cells = Text("--cells", "FREE/BLOCKED,...", "Mean seconds that zones stay free and blocked.");
    private readonly Option<string> policies = Text("--policies", "NAME,...", "The policies. Differences are taken from the first.");
    private readonly Option<string> robots = Text("--robots", "N,...", "Fleet sizes. Without them, fleet-size searches.");
    private readonly Option<string> capacity = Text("--capacity", "N", "Loads that a robot carries.");
    private readonly Option<string> window = Text("--window", "SECONDS", "The time within which tasks arrive and fall due.");
    private readonly Option<string> maxLate = Text("--max-late", "PERCENT", "For fleet-size: the late rate to keep under.");
    private readonly Option<bool> mixed = new("--mixed") { Description = "Mix brief and lasting blockages, with the same mean." };
    private readonly BatteryOptions batteries = new();

    public void AddTo(Command command)
    {
        Option[] inHelpOrder = [sites, seeds, loads, cells, policies, robots, capacity, window, mixed, maxLate];
        foreach (var option in inHelpOrder)
        {
            command.Add(option);
        }

        batteries.AddTo(command);
    }

    /// <summary>The design, with each part for which an option was given replaced.</summary>
    public StudyDesign ApplyTo(StudyDesign design, ParseResult given)
    {
        if (design.MaxLatePercent is null && ValueOf(maxLate) is not null)
        {
            throw new InvalidInputException(maxLate.Name, "applies only to fleet-size");
        }

        var sitePaths = given.GetValue(sites) ?? [];
        return design with
        {
            Sites = sitePaths.Length > 0 ? ImportSites([.. sitePaths.Distinct()]) : design.Sites,
            Seeds = ValueOf(seeds)?.AsCount(MaxSeeds) ?? design.Seeds,
            Loads = ValueOf(loads)?.AsList(item => item.AsCount(MaxLoad)) ?? design.Loads,
            Rates = ValueOf(cells)?.AsList<ZoneRates?>(item => item.AsRates()) ?? design.Rates,
            Policies = ValueOf(policies)?.AsList(item => item.AsPolicy()) ?? design.Policies,
            Robots = ValueOf(robots)?.AsList(item => item.AsCount(MaxRobots)) ?? design.Robots,
            Capacity = ValueOf(capacity)?.AsCount(MaxCapacity) ?? design.Capacity,
            TaskWindowSeconds = ValueOf(window)?.AsNumber(min: 1, MaxWindowSeconds) ?? design.TaskWindowSeconds,
            MaxLatePercent = ValueOf(maxLate)?.AsPercent() ?? design.MaxLatePercent,
            MixedDurations = given.GetValue(mixed),
            Batteries = batteries.Read(given),
        };

        GridValue? ValueOf(Option<string> option) => given.GetValue(option) is { } text ? new GridValue(option.Name, text) : null;
    }

    /// <summary>The names of the given options that say how scenarios are generated.</summary>
    /// <param name="design">The design with the options applied.</param>
    public IEnumerable<string> GeneratorOptionsIn(ParseResult given, StudyDesign design)
    {
        Option[] options = [sites, seeds, loads, cells, robots, capacity, window, mixed];
        var names = options.Where(option => given.GetResult(option) is { Implicit: false }).Select(option => option.Name);
        return design.Batteries is null ? names : names.Append("--batteries");
    }

    private static Option<string> Text(string name, string helpName, string description) =>
        new(name) { Description = description, HelpName = helpName };

    private static Site ImportSite(string path)
    {
        var map = MapImporter.ImportFile(path);
        StandardError.WriteWarnings(map.Warnings.Select(warning => $"{Printable.Escape(path)}: {warning}"));
        return map.Site;
    }

    /// <summary>Two drafts of one site share the site's name, so such sites are named after their paths instead.</summary>
    private static List<Site> ImportSites(List<string> paths)
    {
        var imported = paths.ConvertAll(ImportSite);
        List<Site> named = [];
        foreach (var (site, path) in imported.Zip(paths))
        {
            var nameIsShared = imported.Count(other => other.Name == site.Name) > 1;
            named.Add(nameIsShared ? site with { Name = path } : site);
        }

        return named;
    }
}
