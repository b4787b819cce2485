using Dispatch.Formats.Scenarios;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Service.Tests.HardDays;

/// <summary>
/// Draws a day on a ring of corridors, partly one-way, with wards behind doors, a one-way loop, and lifts to an upper floor. It has outages
/// and closures of hours, stuck robots, weak batteries, mixed speeds and capacities, priorities and booked pickups.
/// </summary>
internal sealed class RandomHardDay(int seed)
{
    private const double Hour = 3600;
    private const double Day = 24 * Hour;

    private readonly Random random = new(seed);

    public Scenario Scenario()
    {
        var site = Site();
        var stations = site.Nodes.Where(node => node.Tags.Contains(NodeTags.Station)).Select(node => node.Id).ToList();
        var hasBatteries = Chance(0.5);
        var robots = Some(1, 5, number => Robot(number, Pick(stations), hasBatteries));
        var maxLoad = Math.Min(2, robots.Max(robot => robot.Capacity));
        var tasks = Some(40, 120, number => Task(number, stations, maxLoad));
        var outages = Some(1, 5, _ => Blockage(site, minSeconds: Hour / 2, maxSeconds: 8 * Hour));
        var briefOnes = Some(10, 60, _ => Blockage(site, minSeconds: 5, maxSeconds: 400));
        return new Scenario(site, robots, tasks, [.. outages, .. briefOnes])
        {
            Closures = Some(0, 3, _ => Closure(site)),
            HoldUps = Some(0, 3, _ => HoldUp(Pick(robots).Id)),
            Sensors = [.. site.Zones.Where(_ => Chance(0.2)).Select(zone => zone.Id)],
        };
    }

    private Site Site()
    {
        var ringLength = random.Next(4, 10);
        var oneWayChance = Pick([0, 0.3, 0.7]);
        List<string> edges = [];
        List<string> tags = ["dock=charger", "store=station", "store=hub", "upper=station", "loop1=station"];
        for (var index = 0; index < ringLength; index++)
        {
            var way = Chance(oneWayChance) ? '>' : '-';
            var zone = Chance(0.3) ? $"@corridor{index}" : "";
            edges.Add($"n{index}{way}n{(index + 1) % ringLength}:{Seconds()}{zone}");
        }

        foreach (var ward in Some(2, 4, number => $"ward{number}"))
        {
            edges.Add($"{OnRing()}-{ward}:{Seconds()}@{ward}door");
            tags.Add($"{ward}=station");
        }

        foreach (var lift in Some(1, 2, number => $"lift{number}"))
        {
            edges.AddRange([$"{OnRing()}-{lift}low:4", $"{lift}low-{lift}high:15@{lift}", $"{lift}high-landing:4"]);
            tags.AddRange([$"{lift}low=no-waiting", $"{lift}high=no-waiting"]);
        }

        edges.AddRange([$"{OnRing()}>loop1:{Seconds()}", $"loop1>loop2:{Seconds()}@loop", $"loop2>{OnRing()}:{Seconds()}"]);
        edges.AddRange([$"landing-upper:{Seconds()}", $"{OnRing()}-store:5", $"{OnRing()}-dock:5"]);
        foreach (var bay in Some(0, Pick([0, 3]), number => $"bay{number}"))
        {
            edges.Add($"{OnRing()}-{bay}:3");
            tags.Add($"{bay}=parking");
        }

        return Sketch.Of(string.Join(' ', edges), string.Join(' ', tags));

        string OnRing() => $"n{random.Next(ringLength)}";

        int Seconds() => random.Next(5, 40);
    }

    private ScenarioRobot Robot(int number, string node, bool hasBattery)
    {
        var rates = new BatteryRates(Between(10, 40), Between(1, 4), Between(40, 100));
        return new ScenarioRobot($"r{number}", node, Pick([1, 1, 2, 4]), Pick([0.5, 1, 1, 2]))
        {
            Battery = hasBattery ? new ScenarioBattery(Between(12, 100), rates) : null,
        };
    }

    private ScenarioTask Task(int number, List<string> stations, int maxLoad)
    {
        var pickup = Chance(0.4) ? "store" : Pick(stations);
        var dropoff = Pick(stations.FindAll(station => station != pickup));

        // Half of the work comes in a morning rush.
        var release = Chance(0.5) ? Between(8 * Hour, 10 * Hour) : Between(0, Day);
        double? readyAt = Chance(0.2) ? release + Between(60, 2 * Hour) : null;
        var priority = Pick([Priority.Routine, Priority.Routine, Priority.Routine, Priority.Urgent, Priority.Stat]);
        var load = random.Next(1, maxLoad + 1);
        return new ScenarioTask($"t{number}", pickup, dropoff, release, null, load, priority, readyAt, Pick([0, 20, 60]), Pick([0, 20]));
    }

    private Blockage Blockage(Site site, double minSeconds, double maxSeconds)
    {
        var from = Between(0, Day);
        return new Blockage(Pick(site.Zones).Id, from, from + Between(minSeconds, maxSeconds));
    }

    private ScenarioClosure Closure(Site site)
    {
        var from = Between(0, Day / 2);
        var until = from + Between(300, 10 * Hour);
        return Chance(0.7) ? new(Pick(site.Zones).Id, null, from, until) : new(null, Pick(site.Edges).Id, from, until);
    }

    private HoldUp HoldUp(string robot)
    {
        var from = Between(0, Day);
        return new HoldUp(robot, from, from + Between(20, 2 * Hour));
    }

    private List<T> Some<T>(int min, int max, Func<int, T> draw) => [.. Enumerable.Range(1, random.Next(min, max + 1)).Select(draw)];

    private T Pick<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

    private double Between(double min, double max) => Math.Round(double.Lerp(min, max, random.NextDouble()));

    private bool Chance(double probability) => random.NextDouble() < probability;
}
