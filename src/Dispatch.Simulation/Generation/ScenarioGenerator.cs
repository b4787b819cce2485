using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Sites;

namespace Dispatch.Simulation.Generation;

/// <summary>
/// Draws random scenarios for a site: a fleet, tasks and blockages, as a <see cref="ScenarioRecipe"/> describes them. It follows section
/// 2.4 of the thesis. Safe to share between threads.
/// </summary>
/// <remarks>Tasks, the fleet and each zone have a random stream of their own, so a change to one leaves the others as they were.</remarks>
public sealed class ScenarioGenerator
{
    private const int TaskStream = 1;
    private const int FleetStream = 2;
    private const int FirstZoneStream = 3;

    // Zones go on blocking for at least this long after the last task, while a fleet that has fallen behind catches up.
    private const double MinCatchUpSeconds = 5000;
    private const int MaxBlockages = 1_000_000;

    // A battery starts between half full and full.
    private static readonly int[] StartingPercents = [.. Enumerable.Range(start: 50, count: 51)];

    private readonly Site site;
    private readonly ScenarioPlaces places;
    private readonly double deadlineSeconds;
    private readonly double longestTripSeconds;

    /// <exception cref="InvalidInputException">No two nodes can reach each other.</exception>
    public ScenarioGenerator(Site site)
    {
        this.site = site;
        places = new ScenarioPlaces(site);
        var graph = new SiteGraph(site);
        deadlineSeconds = graph.DefaultDeadlineSeconds;
        longestTripSeconds = graph.LongestTripSeconds;
    }

    /// <summary>The number of chargers in the part of the site that scenarios use.</summary>
    public int ChargerCount => places.ChargerCount;

    /// <summary>
    /// The time within which all tasks are released (handed in) and fall due. It is the recipe's, lengthened if the time allowed for one
    /// task would leave less than half of it for releases.
    /// </summary>
    public double TaskWindowSeconds(ScenarioRecipe recipe) => Math.Max(recipe.TaskWindowSeconds, 2 * deadlineSeconds);

    /// <exception cref="InvalidInputException">The recipe has batteries, and robots could not charge them.</exception>
    public void RequireChargerFor(ScenarioRecipe recipe)
    {
        if (recipe.Batteries is not null && ChargerCount == 0)
        {
            throw new InvalidInputException(
                "site",
                $"batteries need a node with the tag '{NodeTags.Charger}' that robots can reach and leave, and this site has none");
        }
    }

    /// <exception cref="InvalidInputException">The recipe is out of range, or asks for too much on this site.</exception>
    public Scenario Generate(ScenarioRecipe recipe, int seed)
    {
        InvalidInputException.ThrowIfAny(recipe.Faults());
        var windowSeconds = TaskWindowSeconds(recipe);
        var endSeconds = windowSeconds + Math.Max(windowSeconds, MinCatchUpSeconds);
        if (endSeconds > ScenarioRules.MostSeconds)
        {
            throw new InvalidInputException("site", "its longest trip takes years; check that travel times are in seconds");
        }

        var releaseSpanSeconds = windowSeconds - deadlineSeconds;
        var tasks = DrawTasks(recipe.Tasks, releaseSpanSeconds, seed);
        var scenario = DrawScenarioAround(tasks, recipe, endSeconds, seed);
        return new HardDays(recipe, windowSeconds, seed).AddTo(scenario);
    }

    /// <summary>Draws a fleet and blockages for tasks that are given. The recipe's own demand is not used.</summary>
    /// <exception cref="InvalidInputException">The recipe is out of range, or the tasks span too long a time.</exception>
    public Scenario Surround(IReadOnlyList<ScenarioTask> tasks, ScenarioRecipe recipe, int seed)
    {
        InvalidInputException.ThrowIfAny(recipe.Faults());
        var readySeconds = tasks.Select(task => Math.Max(task.Release, task.ReadyAt ?? 0));
        var lastReadySeconds = readySeconds.DefaultIfEmpty().Max();

        // At worst, every task takes the longest trip twice: once to the pickup and once to the dropoff.
        var worstWorkSeconds = 2 * longestTripSeconds * tasks.Count / recipe.Robots;
        var endSeconds = lastReadySeconds + Math.Max(MinCatchUpSeconds, worstWorkSeconds);
        if (endSeconds > ScenarioRules.MostSeconds)
        {
            throw new InvalidInputException("tasks", "span decades; check their years");
        }

        return DrawScenarioAround(tasks, recipe, endSeconds, seed);
    }

    private static ZoneRates TrueRatesOf(Zone zone, ScenarioRecipe recipe) => new(
        recipe.MeanFreeSeconds ?? zone.MeanFreeSeconds ?? ZoneRates.Assumed.MeanFreeSeconds,
        recipe.MeanBlockedSeconds ?? zone.MeanBlockedSeconds ?? ZoneRates.Assumed.MeanBlockedSeconds);

    /// <summary>
    /// The zone as the planner gets to see it: with its true mean free and blocked times, or with none, so that they must be learnt.
    /// </summary>
    private static Zone AsStated(Zone zone, ScenarioRecipe recipe)
    {
        if (!recipe.StateMeans)
        {
            return zone with { MeanFreeSeconds = null, MeanBlockedSeconds = null };
        }

        var rates = TrueRatesOf(zone, recipe);
        return zone with { MeanFreeSeconds = rates.MeanFreeSeconds, MeanBlockedSeconds = rates.MeanBlockedSeconds };
    }

    private Scenario DrawScenarioAround(IReadOnlyList<ScenarioTask> tasks, ScenarioRecipe recipe, double endSeconds, int seed)
    {
        var statedSite = site with { Zones = [.. site.Zones.Select(zone => AsStated(zone, recipe))] };
        var fleet = DrawFleet(recipe, seed);
        var blockages = DrawBlockages(recipe, endSeconds, seed);
        return new Scenario(statedSite, fleet, tasks, blockages);
    }

    private List<ScenarioRobot> DrawFleet(ScenarioRecipe recipe, int seed)
    {
        RequireChargerFor(recipe);
        var random = new RandomStream(seed, FleetStream);
        List<ScenarioRobot> fleet = [];
        for (var number = 1; number <= recipe.Robots; number++)
        {
            fleet.Add(new ScenarioRobot($"r{number}", places.DrawRobotStart(random), recipe.Capacity));
        }

        if (recipe.Batteries is not { } rates)
        {
            return fleet;
        }

        // Batteries are drawn last, so that robots start at the same nodes with batteries and without.
        return fleet.ConvertAll(robot => robot with { Battery = new ScenarioBattery(random.OneOf(StartingPercents), rates) });
    }

    /// <summary>Draws a Poisson process with one arrival for each unit of time, and stretches it over the span of the releases.</summary>
    private List<ScenarioTask> DrawTasks(double expectedCount, double releaseSpanSeconds, int seed)
    {
        var random = new RandomStream(seed, TaskStream);
        List<ScenarioTask> tasks = [];
        var arrival = random.Exponential(mean: 1);
        while (arrival < expectedCount)
        {
            var release = Math.Floor(releaseSpanSeconds * arrival / expectedCount);
            var (pickup, dropoff) = places.DrawTrip(random);
            tasks.Add(new ScenarioTask($"t{tasks.Count + 1}", pickup, dropoff, release, Deadline: release + deadlineSeconds));
            arrival += random.Exponential(mean: 1);
        }

        return tasks;
    }

    private List<Blockage> DrawBlockages(ScenarioRecipe recipe, double endSeconds, int seed)
    {
        List<Blockage> blockages = [];
        foreach (var (index, zone) in site.Zones.Index())
        {
            var random = new RandomStream(seed, FirstZoneStream + index);
            var process = new BlockageProcess(zone.Id, TrueRatesOf(zone, recipe), recipe.MixedDurations, random);
            foreach (var blockage in process.Until(endSeconds))
            {
                if (blockages.Count == MaxBlockages)
                {
                    throw new InvalidInputException(
                        "blockages",
                        $"would exceed {MaxBlockages}; shorten the task window or raise the means");
                }

                blockages.Add(blockage);
            }
        }

        return blockages;
    }
}
