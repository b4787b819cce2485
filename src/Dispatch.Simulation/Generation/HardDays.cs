using Dispatch.Formats.Scenarios;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Simulation.Generation;

/// <summary>Draws a scenario's priorities, closures, robots that are held up, and sensors.</summary>
/// <remarks>Each has a random stream of its own, so asking for one leaves the rest of a seed's scenario as it was.</remarks>
/// <param name="windowSeconds">Closures and hold-ups begin within this time.</param>
internal sealed class HardDays(ScenarioRecipe recipe, double windowSeconds, int seed)
{
    // The streams from 1 up belong to the tasks, the fleet and the zones.
    private const int PriorityStream = -1;
    private const int ClosureStream = -2;
    private const int HoldUpStream = -3;
    private const int SensorStream = -4;

    private const double ShareOfClosuresOnZones = 0.5;

    public Scenario AddTo(Scenario scenario) => scenario with
    {
        Tasks = WithPriorities(scenario.Tasks),
        Closures = DrawClosures(scenario.Site),
        HoldUps = DrawHoldUps(scenario.Robots),
        Sensors = DrawSensors(scenario.Site),
    };

    private static double DrawLengthSeconds(RandomStream random, double meanSeconds) =>
        Math.Clamp(Math.Round(random.Exponential(meanSeconds)), 1, ScenarioRules.MaxClosureSeconds);

    private List<ScenarioTask> WithPriorities(IReadOnlyList<ScenarioTask> tasks)
    {
        var random = new RandomStream(seed, PriorityStream);
        return [.. tasks.Select(task => task with { Priority = PriorityAt(random.Uniform()) })];
    }

    private Priority PriorityAt(double quantile)
    {
        if (quantile < recipe.StatShare)
        {
            return Priority.Stat;
        }

        return quantile < recipe.StatShare + recipe.UrgentShare ? Priority.Urgent : Priority.Routine;
    }

    private List<ScenarioClosure> DrawClosures(Site site)
    {
        var random = new RandomStream(seed, ClosureStream);
        List<ScenarioClosure> closures = [];
        while (closures.Count < recipe.Closures)
        {
            var from = DrawStartSeconds(random);
            var until = from + DrawLengthSeconds(random, recipe.MeanClosureSeconds);
            if (site.Zones.Count > 0 && random.Chance(ShareOfClosuresOnZones))
            {
                closures.Add(new ScenarioClosure(random.OneOf(site.Zones).Id, Edge: null, from, until));
            }
            else
            {
                closures.Add(new ScenarioClosure(Zone: null, random.OneOf(site.Edges).Id, from, until));
            }
        }

        return [.. closures.OrderBy(closure => closure.From)];
    }

    private List<HoldUp> DrawHoldUps(IReadOnlyList<ScenarioRobot> robots)
    {
        var random = new RandomStream(seed, HoldUpStream);
        List<HoldUp> holdUps = [];
        while (holdUps.Count < recipe.HoldUps)
        {
            var from = DrawStartSeconds(random);
            var until = from + DrawLengthSeconds(random, recipe.MeanHoldUpSeconds);
            holdUps.Add(new HoldUp(random.OneOf(robots).Id, from, until));
        }

        return [.. holdUps.OrderBy(holdUp => holdUp.From)];
    }

    private List<string> DrawSensors(Site site)
    {
        var random = new RandomStream(seed, SensorStream);
        var count = (int)Math.Round(recipe.SensorShare * site.Zones.Count, MidpointRounding.AwayFromZero);
        var shuffled = site.Zones.OrderBy(_ => random.Uniform());
        return [.. shuffled.Take(count).Select(zone => zone.Id).Order(StringComparer.Ordinal)];
    }

    private double DrawStartSeconds(RandomStream random) => Math.Floor(random.Uniform() * windowSeconds);
}
