using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Commands.Sites;

/// <summary>
/// There is a new site. Tasks, robots and what is known of zones are kept, so the site is refused if it lacks a node or an edge that a
/// robot or an open task needs.
/// </summary>
/// <param name="StartupHash">The hash of the site, if it is from the file that the service was started with.</param>
internal sealed record ReplaceSite(Site Site, string? StartupHash = null) : ICommand
{
    private SiteGraph? PreparedGraph { get; init; }

    /// <summary>The same command with its slow work done, so that applying it holds up no other write for long.</summary>
    public ReplaceSite PreparedFor(FleetState state) =>
        this with { PreparedGraph = new SiteGraph(SingleEdgeZones.AddTo(Site, state.Zones.Values)) };

    public void Apply(FleetDraft draft)
    {
        var stored = draft.State.StoredSite ?? new SiteRow(Site);
        draft.Put(stored with { Site = Site, StartupHash = StartupHash ?? stored.StartupHash, PreparedGraph = PreparedGraph });

        List<InputFault> conflicts = [.. RobotConflicts(draft.State), .. TaskConflicts(draft.State)];
        if (conflicts.Count > 0)
        {
            throw new WrongStateException(conflicts);
        }

        draft.Record(new EventRow("site.replaced") { Detail = Site.Name });
    }

    private static IEnumerable<InputFault> RobotConflicts(FleetState state)
    {
        var graph = state.RequireGraph();
        foreach (var robot in state.Robots.Values)
        {
            if (!graph.NodeIndex.ContainsKey(robot.Node))
            {
                yield return new("nodes", $"node '{robot.Node}' is missing, and robot '{robot.Id}' is there: move the robot, or remove it");
            }
            else if (robot.Edge is { } edge && graph.Across(edge, robot.Node) is null)
            {
                yield return new("edges", $"edge '{edge}' no longer leaves node '{robot.Node}', and robot '{robot.Id}' is on it");
            }
        }
    }

    private static IEnumerable<InputFault> TaskConflicts(FleetState state)
    {
        var graph = state.RequireGraph();
        foreach (var task in state.OpenTasks.Values.OrderBy(task => task.Number))
        {
            string[] needed = [task.Pickup, task.Origin(), task.Dropoff];
            foreach (var node in needed.Distinct().Where(node => !graph.NodeIndex.ContainsKey(node)))
            {
                yield return new("nodes", $"node '{node}' is missing, and open task '{task.Id}' needs it");
            }
        }
    }
}
