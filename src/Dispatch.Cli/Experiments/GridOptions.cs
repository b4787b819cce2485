using System.CommandLine;
using System.Globalization;
using Dispatch.Cli.Simulate;
using Dispatch.Formats.Maps;
using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Sites;
using Dispatch.Simulation.Studies;

namespace Dispatch.Cli.Experiments;

/// <summary>The options that replace parts of a study's grid.</summary>
internal sealed class GridOptions
{
    private const int MostWindowSeconds = 10_000_000;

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
        foreach (var option in new Option[] { sites, seeds, loads, cells, policies, robots, capacity, window, mixed, maxLate })
        {
            command.Add(option);
        }

        batteries.AddTo(command);
    }

    public StudyDesign Apply(StudyDesign design, ParseResult given)
    {
        if (design.MaxLatePercent is null && given.GetValue(maxLate) is not null)
        {
            throw new InvalidInputException(maxLate.Name, "applies only to fleet-size");
        }

        return design with
        {
            Sites = given.GetValue(sites) is [_, ..] paths ? ReadSites([.. paths.Distinct()]) : design.Sites,
            Seeds = One(seeds, Whole(100_000), design.Seeds),
            Loads = Many(loads, Whole(100_000), design.Loads),
            Rates = Many(cells, ReadRates, design.Rates),
            Policies = Many(policies, ReadPolicy, design.Policies),
            Robots = Many(robots, Whole(1000), design.Robots),
            Capacity = One(capacity, Whole(1000), design.Capacity),
            TaskWindowSeconds = One(window, (option, text) => Number(option, text, 1, MostWindowSeconds), design.TaskWindowSeconds),
            MaxLatePercent = One(maxLate, (option, text) => Number(option, text.TrimEnd('%'), 0, 100), design.MaxLatePercent),
            MixedDurations = given.GetValue(mixed),
            Batteries = batteries.Read(given),
        };

        T One<T>(Option<string> option, Func<string, string, T> read, T fallback) =>
            given.GetValue(option) is { } text ? read(option.Name, text) : fallback;

        IReadOnlyList<T> Many<T>(Option<string> option, Func<string, string, T> read, IReadOnlyList<T> fallback) =>
            given.GetValue(option) is { } text
                ? [.. text.Split(',', StringSplitOptions.TrimEntries).Select(item => read(option.Name, item)).Distinct()]
                : fallback;
    }

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { Description = description, HelpName = value };

    // Two drafts of one site share its name, so their paths tell them apart.
    private static List<Site> ReadSites(string[] paths)
    {
        var read = paths.Select(path => MapImporter.ImportFile(path).Site).ToList();
        return [.. read.Zip(paths, (site, path) => read.Count(other => other.Name == site.Name) > 1 ? site with { Name = path } : site)];
    }

    private static ZoneRates? ReadRates(string option, string text) => text.Split('/') is [var free, var blocked]
        ? new ZoneRates(
            Number(option, free, SiteRules.LeastMeanSeconds, SiteRules.MostMeanFreeSeconds),
            Number(option, blocked, SiteRules.LeastMeanSeconds, SiteRules.MostMeanBlockedSeconds))
        : throw new InvalidInputException(option, $"must be mean seconds free and blocked, such as 700/200, not {Printable.Quote(text)}");

    private static Policy ReadPolicy(string option, string text) => Policies.ByName.TryGetValue(text, out var policy)
        ? policy
        : throw new InvalidInputException(option, $"{Printable.Quote(text)} is not one of {string.Join(", ", Policies.ByName.Keys)}");

    private static Func<string, string, int> Whole(int most) => (option, text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= most
            ? number
            : throw new InvalidInputException(option, $"must be a whole number from 1 to {most}, not {Printable.Quote(text)}");

    private static double Number(string option, string text, double least, double most) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most
            ? number
            : throw new InvalidInputException(option, $"must be a number from {least} to {most}, not {Printable.Quote(text)}");
}
