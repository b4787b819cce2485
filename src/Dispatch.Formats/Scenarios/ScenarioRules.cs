using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Formats.Scenarios;

/// <summary>What a scenario's robots, tasks and blockages must satisfy.</summary>
public static class ScenarioRules
{
    /// <summary>About 30 years, which also catches a Unix time that was given for seconds from the start.</summary>
    public const double MostSeconds = 1e9;

    /// <summary>Later than any other time, so that a zone can be closed for good.</summary>
    public const double LatestClearingSeconds = 1e12;

    /// <summary>Records each fault. A list of the site that has faults itself is not searched, since that would only repeat them.</summary>
    internal static void Check(Scenario scenario, JsonFields fields)
    {
        var nodes = fields.HasFault("site.nodes") ? null : scenario.Site.Nodes.Select(node => node.Id).ToHashSet();
        var zones = fields.HasFault("site.zones") ? null : scenario.Site.Zones.Select(zone => zone.Id).ToHashSet();

        CheckIds("robots", scenario.Robots.Select(robot => robot.Id));
        foreach (var (i, robot) in scenario.Robots.Index())
        {
            Add("robots", i, "node", ReferenceFault("node", robot.Node, nodes));
            Add("robots", i, "capacity", AmountFault(robot.Capacity));
            Add("robots", i, "speedFactor", RangeFault(robot.SpeedFactor, Limits.LeastSpeedFactor, Limits.MostSpeedFactor));
        }

        CheckIds("tasks", scenario.Tasks.Select(task => task.Id));
        foreach (var (i, task) in scenario.Tasks.Index())
        {
            Add("tasks", i, "pickup", ReferenceFault("node", task.Pickup, nodes));
            Add("tasks", i, "dropoff", ReferenceFault("node", task.Dropoff, nodes));
            Add("tasks", i, "release", TimeFault(task.Release, MostSeconds));
            Add("tasks", i, "readyAt", task.ReadyAt is { } ready ? TimeFault(ready, MostSeconds) : null);
            var (startField, start) = task.ReadyAt > task.Release ? ("readyAt", task.ReadyAt.Value) : ("release", task.Release);
            Add("tasks", i, "deadline", task.Deadline is { } deadline ? EndFault(deadline, MostSeconds, startField, start) : null);
            Add("tasks", i, "load", AmountFault(task.Load));
        }

        foreach (var (i, blockage) in scenario.Blockages.Index())
        {
            Add("blockages", i, "zone", ReferenceFault("zone", blockage.Zone, zones));
            Add("blockages", i, "from", TimeFault(blockage.From, MostSeconds));
            Add("blockages", i, "until", EndFault(blockage.Until, LatestClearingSeconds, "from", blockage.From));
        }

        void CheckIds(string list, IEnumerable<string> ids)
        {
            Dictionary<string, int> firstUse = [];
            foreach (var (i, id) in ids.Index())
            {
                var repeat = firstUse.TryAdd(id, i) ? null : $"{Printable.Quote(id)} is already the id of {list}[{firstUse[id]}]";
                Add(list, i, "id", SiteRules.NameFault(id) ?? repeat);
            }
        }

        void Add(string list, int index, string field, string? cause)
        {
            if (cause is not null)
            {
                fields.Fault($"{list}[{index}].{field}", cause);
            }
        }
    }

    internal static string? RangeFault(double value, double least, double most) =>
        value >= least && value <= most ? null : FormattableString.Invariant($"must be from {least} to {most}, not {value}");

    private static string? ReferenceFault(string kind, string id, HashSet<string>? known) =>
        known is null || known.Contains(id) ? null : $"there is no {kind} {Printable.Quote(id)}";

    private static string? AmountFault(int amount) => amount >= 1 ? null : FormattableString.Invariant($"must be at least 1, not {amount}");

    private static string? TimeFault(double seconds, double most) => seconds >= 0 && seconds <= most
        ? null
        : FormattableString.Invariant($"must be from 0 to {most:0} seconds after the start, not {seconds}");

    private static string? EndFault(double end, double most, string startField, double start) => end < start && start <= MostSeconds
        ? FormattableString.Invariant($"must not be before '{startField}', which is {start}, but is {end}; both count from the run's start")
        : TimeFault(end, most);
}
