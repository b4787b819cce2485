using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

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

    /// <summary>These robots start or stop waiting at once, and not only at the next plan.</summary>
    private static void AddRobotsAboutToEnter(List<string> robots, FleetState state, string zone)
    {
        foreach (var edge in state.EdgesOfZone(zone))
        {
            robots.AddRange(state.RobotsByNextEdge[edge]);
        }
    }
}
