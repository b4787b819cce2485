using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Service.Http;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Limiting;

/// <summary>Bounds what the service holds in memory. A change that has just added one too many is refused, and so dropped whole.</summary>
internal static class SizeLimits
{
    public static void CheckSite(this LimitSettings limits, Site site) => InvalidInputException.ThrowIfAny(
    [
        .. Excess("nodes", site.Nodes.Count, nameof(limits.SiteNodes), limits.SiteNodes),
        .. Excess("edges", site.Edges.Count, nameof(limits.SiteEdges), limits.SiteEdges),
        .. Excess("zones", site.Zones.Count, nameof(limits.SiteZones), limits.SiteZones),
    ]);

    public static void CheckOpenTasks(this LimitSettings limits, FleetState state, int toAdd = 0)
    {
        if (state.OpenTasks.Count + toAdd > limits.OpenTasks)
        {
            var cause = $"too many are open, so send it again later; {LimitSettings.Cite(nameof(limits.OpenTasks), limits.OpenTasks)}";
            throw new RefusalException(StatusCodes.Status429TooManyRequests, [new("tasks", cause)]);
        }
    }

    public static void CheckRoomForRobot(this LimitSettings limits, FleetState state, string id)
    {
        var yetToJoin = state.VehicleIds.Values.Where(vehicle => !state.Robots.ContainsKey(vehicle)).ToList();
        if (state.Robots.Count + yetToJoin.Count >= limits.Robots && !state.Robots.ContainsKey(id) && !yetToJoin.Contains(id))
        {
            throw new InvalidInputException("id", $"the fleet is full; {LimitSettings.Cite(nameof(limits.Robots), limits.Robots)}");
        }
    }

    private static InputFault[] Excess(string field, int count, string setting, int most) =>
        count > most ? [new(field, $"there are {count}; {LimitSettings.Cite(setting, most)}")] : [];
}
