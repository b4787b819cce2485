using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;
using static System.FormattableString;

namespace Dispatch.Formats.Scenarios;

/// <summary>What a scenario's robots, tasks, blockages, sensors, closures and hold-ups must satisfy.</summary>
/// <remarks>A method whose name ends in "Fault" returns what is wrong with a value, or null if nothing is.</remarks>
public static class ScenarioRules
{
    /// <summary>About 30 years, which also catches a Unix time that was given for seconds from the start.</summary>
    public const double MostSeconds = 1e9;

    /// <summary>Later than any other time, so that a zone can be closed for good.</summary>
    public const double LatestClearingSeconds = 1e12;

    /// <summary>The longest that staff can close a place for.</summary>
    internal const double MaxClosureSeconds = MaxClosureDays * TimeSpan.SecondsPerDay;

    private const int MaxClosureDays = 90;

    internal static void Check(Scenario scenario, JsonFields fields)
    {
        var nodeIds = TrustedIds(fields, "site.nodes", scenario.Site.Nodes.Select(node => node.Id));
        var zoneIds = TrustedIds(fields, "site.zones", scenario.Site.Zones.Select(zone => zone.Id));

        CheckIds(fields, "robots", scenario.Robots.Select(robot => robot.Id));
        foreach (var (i, robot) in scenario.Robots.Index())
        {
            CheckRobot(robot, nodeIds, new ListItem(fields, "robots", i));
        }

        CheckIds(fields, "tasks", scenario.Tasks.Select(task => task.Id));
        foreach (var (i, task) in scenario.Tasks.Index())
        {
            CheckTask(task, nodeIds, new ListItem(fields, "tasks", i));
        }

        foreach (var (i, blockage) in scenario.Blockages.Index())
        {
            CheckBlockage(blockage, zoneIds, new ListItem(fields, "blockages", i));
        }

        foreach (var (i, zone) in scenario.Sensors.Index())
        {
            if (ReferenceFault("zone", zone, zoneIds) is { } cause)
            {
                fields.Fault($"sensors[{i}]", cause);
            }
        }

        var edgeIds = TrustedIds(fields, "site.edges", scenario.Site.Edges.Select(edge => edge.Id));
        foreach (var (i, closure) in scenario.Closures.Index())
        {
            CheckClosure(closure, zoneIds, edgeIds, new ListItem(fields, "closures", i));
        }

        var robotIds = TrustedIds(fields, "robots", scenario.Robots.Select(robot => robot.Id));
        foreach (var (i, holdUp) in scenario.HoldUps.Index())
        {
            CheckHoldUp(holdUp, robotIds, new ListItem(fields, "holdUps", i));
        }
    }

    internal static string? RangeFault(double value, double min, double max)
    {
        if (value >= min && value <= max)
        {
            return null;
        }

        return Invariant($"must be from {min} to {max}, not {value}");
    }

    /// <summary>Null if the site's list has faults of its own, since checking references to the list would only repeat them.</summary>
    private static HashSet<string>? TrustedIds(JsonFields fields, string list, IEnumerable<string> ids) =>
        fields.HasFault(list) ? null : ids.ToHashSet();

    private static void CheckIds(JsonFields fields, string list, IEnumerable<string> ids)
    {
        Dictionary<string, int> firstIndexOf = [];
        foreach (var (i, id) in ids.Index())
        {
            var item = new ListItem(fields, list, i);
            item.RecordIfFaulty("id", SiteRules.NameFault(id));
            if (!firstIndexOf.TryAdd(id, i))
            {
                item.RecordIfFaulty("id", $"{Printable.Quote(id)} is already the id of {list}[{firstIndexOf[id]}]");
            }
        }
    }

    private static void CheckRobot(ScenarioRobot robot, HashSet<string>? nodeIds, ListItem item)
    {
        item.RecordIfFaulty("node", ReferenceFault("node", robot.Node, nodeIds));
        item.RecordIfFaulty("capacity", AmountFault(robot.Capacity));
        item.RecordIfFaulty("speedFactor", RangeFault(robot.SpeedFactor, Limits.LeastSpeedFactor, Limits.MostSpeedFactor));
    }

    private static void CheckTask(ScenarioTask task, HashSet<string>? nodeIds, ListItem item)
    {
        item.RecordIfFaulty("pickup", ReferenceFault("node", task.Pickup, nodeIds));
        item.RecordIfFaulty("dropoff", ReferenceFault("node", task.Dropoff, nodeIds));
        item.RecordIfFaulty("release", TimeFault(task.Release, MostSeconds));
        if (task.ReadyAt is { } readyAt)
        {
            item.RecordIfFaulty("readyAt", TimeFault(readyAt, MostSeconds));
        }

        item.RecordIfFaulty("deadline", DeadlineFault(task));
        item.RecordIfFaulty("load", AmountFault(task.Load));
    }

    private static void CheckBlockage(Blockage blockage, HashSet<string>? zoneIds, ListItem item)
    {
        item.RecordIfFaulty("zone", ReferenceFault("zone", blockage.Zone, zoneIds));
        item.RecordIfFaulty("from", TimeFault(blockage.From, MostSeconds));
        item.RecordIfFaulty("until", EndFault(blockage.Until, LatestClearingSeconds, "from", blockage.From));
    }

    private static void CheckClosure(ScenarioClosure closure, HashSet<string>? zoneIds, HashSet<string>? edgeIds, ListItem item)
    {
        switch (closure)
        {
            case { Zone: { } zone, Edge: null }:
                item.RecordIfFaulty("zone", ReferenceFault("zone", zone, zoneIds));
                break;
            case { Zone: null, Edge: { } edge }:
                item.RecordIfFaulty("edge", ReferenceFault("edge", edge, edgeIds));
                break;
            default:
                item.RecordIfFaulty("zone", "give either this or 'edge'");
                break;
        }

        item.RecordIfFaulty("from", TimeFault(closure.From, MostSeconds));
        item.RecordIfFaulty("until", EndFault(closure.Until, LatestClearingSeconds, "from", closure.From));
        if (closure.Until - closure.From > MaxClosureSeconds)
        {
            item.RecordIfFaulty("until", $"must be within {MaxClosureDays} days of 'from': for longer, take the edges out of the site");
        }
    }

    private static void CheckHoldUp(HoldUp holdUp, HashSet<string>? robotIds, ListItem item)
    {
        item.RecordIfFaulty("robot", ReferenceFault("robot", holdUp.Robot, robotIds));
        item.RecordIfFaulty("from", TimeFault(holdUp.From, MostSeconds));
        item.RecordIfFaulty("until", EndFault(holdUp.Until, LatestClearingSeconds, "from", holdUp.From));
    }

    private static string? ReferenceFault(string kind, string id, HashSet<string>? knownIds)
    {
        if (knownIds is null || knownIds.Contains(id))
        {
            return null;
        }

        return $"there is no {kind} {Printable.Quote(id)}";
    }

    private static string? AmountFault(int amount) => amount >= 1 ? null : Invariant($"must be at least 1, not {amount}");

    private static string? TimeFault(double seconds, double maxSeconds)
    {
        if (seconds >= 0 && seconds <= maxSeconds)
        {
            return null;
        }

        return Invariant($"must be from 0 to {maxSeconds:0} seconds after the start, not {seconds}");
    }

    private static string? DeadlineFault(ScenarioTask task)
    {
        if (task.Deadline is not { } deadline)
        {
            return null;
        }

        if (task.ReadyAt is { } readyAt && readyAt > task.Release)
        {
            return EndFault(deadline, MostSeconds, "readyAt", readyAt);
        }

        return EndFault(deadline, MostSeconds, "release", task.Release);
    }

    private static string? EndFault(double end, double maxSeconds, string startField, double start)
    {
        // A start that is too late has a fault of its own, and the end is not to blame for lying before it.
        if (end < start && start <= MostSeconds)
        {
            return Invariant($"must not be before '{startField}', which is {start}, but is {end}; both count from the run's start");
        }

        return TimeFault(end, maxSeconds);
    }

    /// <summary>The place in the file of one item of a list, such as a task.</summary>
    private readonly struct ListItem(JsonFields fields, string list, int index)
    {
        public void RecordIfFaulty(string field, string? cause)
        {
            if (cause is not null)
            {
                fields.Fault($"{list}[{index}].{field}", cause);
            }
        }
    }
}
