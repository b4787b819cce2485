using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Reconciling.Routes;

/// <summary>Finds the robots whose routes may be out of date after a command.</summary>
internal static class AffectedRobots
{
    /// <param name="rows">What the command wrote, which turned the one state into the other.</param>
    /// <returns>Their ids, each once and in order.</returns>
    public static List<string> Find(FleetState before, FleetState after, ReadOnlySpan<WrittenRow> rows)
    {
        var robots = new List<string>();
        if (after.Graph != before.Graph || after.ClosuresByEdge != before.ClosuresByEdge)
        {
            robots.AddRange(after.Robots.Keys);
        }

        foreach (var written in rows)
        {
            switch (written.Row)
            {
                case RobotRow robot:
                    robots.Add(robot.Id);
                    break;
                case TaskRow task:
                    AddIfAny(robots, task.Robot);
                    AddIfAny(robots, before.FindOpenTask(task.Id)?.Robot);
                    break;
                case ZoneRow zone when MayHoldRobotsFarAway(before.ZoneRowOf(zone.Id), zone, after):
                    robots.AddRange(after.Robots.Keys);
                    break;
                case ZoneRow zone:
                    AddRobotsAboutToEnter(robots, after, zone.Id);
                    break;
            }
        }

        return robots.Count > 1 ? [.. robots.Distinct().Order(StringComparer.Ordinal)] : robots;
    }

    private static void AddIfAny(List<string> robots, string? robot)
    {
        if (robot is not null)
        {
            robots.Add(robot);
        }
    }

    /// <summary>
    /// A robot is held short of a zone that it may not wait next to, and of one that is shut for long. Such a robot may be anywhere.
    /// </summary>
    private static bool MayHoldRobotsFarAway(ZoneRow before, ZoneRow after, FleetState state)
    {
        if (after.SeenAt is not { } now || state.Graph is not { } graph || !graph.ZoneIndex.TryGetValue(after.Id, out var zone))
        {
            return false;
        }

        if (after.HasLastingBlockage(now) != before.HasLastingBlockage(now))
        {
            return true;
        }

        // A look is never due before a peek is.
        var isNews = after.Blocked != before.Blocked || (after.Blocked && before.IsDueForAPeek(now));
        if (!isNews)
        {
            return false;
        }

        var isAnyShutForLong = !state.ClosedZoneIds.IsEmpty || state.Zones.Values.Any(row => row.HasLastingBlockage(now));
        return isAnyShutForLong || !graph.NodesSeeing(zone).All(graph.MayWaitAt);
    }

    /// <summary>These robots start or stop waiting at once, and not only at the next plan.</summary>
    private static void AddRobotsAboutToEnter(List<string> robots, FleetState state, string zone)
    {
        foreach (var edge in state.EdgesOfZone(zone))
        {
            robots.AddRange(state.RobotsByNextEdge[edge]);
        }
    }
}
