using Dispatch.Formats.Maps;
using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Sites;

namespace Dispatch.Simulation.Generation;

/// <summary>Draws scenarios for a site, after section 2.4 of the thesis. Safe to share between threads.</summary>
/// <remarks>Tasks, the fleet and each zone have a random stream of their own, so a change to one leaves the others as they were.</remarks>
public sealed class ScenarioGenerator
{
    private const int TaskStream = 1;
    private const int FleetStream = 2;
    private const int FirstZoneStream = 3;
    private const double ShareViaHub = 0.75;
    private const double LeastRunOutSeconds = 5000;
    private const int MostBlockages = 1_000_000;

    private static readonly int[] StartingPercents = [.. Enumerable.Range(50, 51)];

    private readonly Site site;
    private readonly string[] stations;
    private readonly string[] hubs;
    private readonly double deadlineSeconds;
    private readonly double longestTripSeconds;

    /// <exception cref="InvalidInputException">No two nodes can reach each other.</exception>
    public ScenarioGenerator(Site site)
    {
        var nodes = Reachability.LargestPart(site);
        this.site = site;
        (hubs, ChargerCount) = (Tagged(NodeTags.Hub), Tagged(NodeTags.Charger).Length);
        string[][] choices = [Tagged(NodeTags.Station), Tagged(NodeTags.Station, NodeTags.Hub), [.. nodes.Select(node => node.Id)]];
        stations = choices.FirstOrDefault(choice => choice.Length >= 2)
            ?? throw new InvalidInputException("site", "tasks need two nodes that can reach each other, and this site has none");
        var graph = new SiteGraph(site);
        (deadlineSeconds, longestTripSeconds) = (graph.DefaultDeadlineSeconds, graph.LongestTripSeconds);

        string[] Tagged(params string[] tags) => [.. nodes.Where(node => node.Tags.Any(tags.Contains)).Select(node => node.Id)];
    }

    /// <summary>Those in the part of the site that is used.</summary>
    public int ChargerCount { get; }

    /// <summary>The recipe's task window, or a longer one if the site's deadline would leave less than half of it for releases.</summary>
    public double TaskWindowSeconds(ScenarioRecipe recipe) => Math.Max(recipe.TaskWindowSeconds, 2 * deadlineSeconds);

    /// <exception cref="InvalidInputException">The recipe has batteries, and robots could not charge them.</exception>
    public void RequireChargerFor(ScenarioRecipe recipe)
    {
        if (recipe.Batteries is not null && ChargerCount == 0)
        {
            throw new InvalidInputException(
                "site", $"batteries need a node with the tag '{NodeTags.Charger}' that robots can reach and leave, and this site has none");
        }
    }

    /// <exception cref="InvalidInputException">The recipe is out of range, or asks for too much on this site.</exception>
    public Scenario Generate(ScenarioRecipe recipe, int seed)
    {
        InvalidInputException.ThrowIfAny(recipe.Faults());
        var windowSeconds = TaskWindowSeconds(recipe);

        // Zones go on blocking while a fleet that has fallen behind catches up.
        var endSeconds = windowSeconds + Math.Max(windowSeconds, LeastRunOutSeconds);
        if (endSeconds > ScenarioRules.MostSeconds)
        {
            throw new InvalidInputException("site", "its longest trip takes years; check that travel times are in seconds");
        }

        return new Scenario(
            site with { Zones = [.. site.Zones.Select(zone => AsStated(zone, recipe))] },
            DrawFleet(recipe, new RandomStream(seed, FleetStream)),
            [.. DrawTasks(recipe.Tasks, windowSeconds - deadlineSeconds, new RandomStream(seed, TaskStream))],
            DrawBlockages(recipe, endSeconds, seed));
    }

    /// <summary>Draws a fleet and blockages for tasks that are given. The recipe's own demand is not used.</summary>
    /// <exception cref="InvalidInputException">The recipe is out of range, or the tasks span too long a time.</exception>
    public Scenario Surround(IReadOnlyList<ScenarioTask> tasks, ScenarioRecipe recipe, int seed)
    {
        InvalidInputException.ThrowIfAny(recipe.Faults());
        var lastSeconds = tasks.Select(task => Math.Max(task.Release, task.ReadyAt ?? 0)).DefaultIfEmpty().Max();

        // Zones go on blocking for as long as the fleet could need, were every task a pair of the longest trips.
        var endSeconds = lastSeconds + Math.Max(LeastRunOutSeconds, 2 * longestTripSeconds * tasks.Count / recipe.Robots);
        return endSeconds > ScenarioRules.MostSeconds
            ? throw new InvalidInputException("tasks", "span decades; check their years")
            : new Scenario(
                site with { Zones = [.. site.Zones.Select(zone => AsStated(zone, recipe))] },
                DrawFleet(recipe, new RandomStream(seed, FleetStream)),
                tasks,
                DrawBlockages(recipe, endSeconds, seed));
    }

    private static ZoneRates RatesOf(Zone zone, ScenarioRecipe recipe) => new(
        recipe.MeanFreeSeconds ?? zone.MeanFreeSeconds ?? ZoneRates.Assumed.MeanFreeSeconds,
        recipe.MeanBlockedSeconds ?? zone.MeanBlockedSeconds ?? ZoneRates.Assumed.MeanBlockedSeconds);

    private static Zone AsStated(Zone zone, ScenarioRecipe recipe)
    {
        ZoneRates? stated = recipe.StateMeans ? RatesOf(zone, recipe) : null;
        return zone with { MeanFreeSeconds = stated?.MeanFreeSeconds, MeanBlockedSeconds = stated?.MeanBlockedSeconds };
    }

    private List<ScenarioRobot> DrawFleet(ScenarioRecipe recipe, RandomStream random)
    {
        RequireChargerFor(recipe);

        // Levels are drawn last, so that robots start at the same nodes with batteries and without.
        var fleet = Enumerable.Range(1, recipe.Robots)
            .Select(number => new ScenarioRobot($"r{number}", random.OneOf(hubs.Length > 0 ? hubs : stations), recipe.Capacity))
            .ToList();
        return recipe.Batteries is { } rates
            ? fleet.ConvertAll(robot => robot with { Battery = new(random.OneOf(StartingPercents), rates) })
            : fleet;
    }

    private IEnumerable<ScenarioTask> DrawTasks(double expectedCount, double spanSeconds, RandomStream random)
    {
        var number = 0;
        for (var arrival = random.Exponential(1); arrival < expectedCount; arrival += random.Exponential(1))
        {
            var release = Math.Floor(spanSeconds * arrival / expectedCount);
            var (pickup, dropoff) = DrawTrip(random);
            yield return new ScenarioTask($"t{++number}", pickup, dropoff, release, release + deadlineSeconds);
        }
    }

    private (string Pickup, string Dropoff) DrawTrip(RandomStream random)
    {
        var oneEnd = random.OneOf(hubs.Length > 0 && random.Chance(ShareViaHub) ? hubs : stations);
        var otherEnd = oneEnd;
        while (otherEnd == oneEnd)
        {
            otherEnd = random.OneOf(stations);
        }

        return random.Chance(0.5) ? (oneEnd, otherEnd) : (otherEnd, oneEnd);
    }

    private List<Blockage> DrawBlockages(ScenarioRecipe recipe, double endSeconds, int seed)
    {
        var processes = site.Zones.Select((zone, index) =>
            new BlockageProcess(zone.Id, RatesOf(zone, recipe), recipe.MixedDurations, new RandomStream(seed, FirstZoneStream + index)));
        var blockages = processes.SelectMany(process => process.Until(endSeconds)).Take(MostBlockages + 1).ToList();
        return blockages.Count <= MostBlockages
            ? blockages
            : throw new InvalidInputException("blockages", $"would exceed {MostBlockages}; shorten the task window or raise the means");
    }
}
