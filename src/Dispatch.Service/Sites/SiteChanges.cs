using System.Security.Cryptography;
using System.Text;
using Dispatch.Formats.Sites;
using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Sites;
using Dispatch.Service.Robots;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Sites;

internal static class SiteChanges
{
    /// <summary>Replaces the site, keeping tasks, robots and what is known of zones. Refused if it lacks something in use.</summary>
    public static void ReplaceSite(this Change change, Site site, string? startupHash = null)
    {
        var stored = change.State.StoredSite ?? new SiteRow(site);
        change.Put(stored with { Site = site, StartupHash = startupHash ?? stored.StartupHash });
        if (Conflicts(change.State, change.State.RequireGraph()).ToList() is { Count: > 0 } conflicts)
        {
            throw new WrongStateException(conflicts);
        }

        foreach (var robot in change.State.Robots.Values.OrderBy(robot => robot.Id, StringComparer.Ordinal))
        {
            change.Follow(robot, robot.Route.FitsOn(change.State.RequireGraph()) ? robot.Route.Steps : []);
        }

        change.Record(new("site.replaced") { Detail = site.Name });
        change.RequestPlan();
    }

    /// <summary>A restart with the same file must not undo a site that staff have sent since.</summary>
    /// <returns>Whether the given site is now the one in use.</returns>
    public static bool ApplyStartupSite(this Change change, Site site)
    {
        var json = SiteJson.Write(site);
        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(json)));
        if (hash != change.State.StoredSite?.StartupHash)
        {
            change.ReplaceSite(site, hash);
        }

        return json == SiteJson.Write(change.State.StoredSite!.Site);
    }

    private static IEnumerable<InputFault> Conflicts(FleetState state, SiteGraph graph)
    {
        foreach (var robot in state.Robots.Values.OrderBy(robot => robot.Id, StringComparer.Ordinal))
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

        foreach (var task in state.OpenTasks.Values.OrderBy(task => task.Number))
        {
            foreach (var node in new[] { task.Pickup, task.Origin(), task.Dropoff }.Distinct()
                .Where(node => !graph.NodeIndex.ContainsKey(node)))
            {
                yield return new("nodes", $"node '{node}' is missing, and open task '{task.Id}' needs it");
            }
        }
    }
}
