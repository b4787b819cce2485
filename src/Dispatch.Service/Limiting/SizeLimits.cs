using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Service.Http;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Limiting;

/// <summary>Limits what the service holds in memory. A check that throws inside a transaction undoes all of that transaction.</summary>
internal static class SizeLimits
{
    public static void CheckSite(this LimitSettings limits, Site site)
    {
        List<InputFault> faults = [];
        Check("nodes", site.Nodes.Count, nameof(limits.SiteNodes), limits.SiteNodes);
        Check("edges", site.Edges.Count, nameof(limits.SiteEdges), limits.SiteEdges);
        Check("zones", site.Zones.Count, nameof(limits.SiteZones), limits.SiteZones);
        InvalidInputException.ThrowIfAny(faults);

        void Check(string field, int count, string setting, int max)
        {
            if (count > max)
            {
                faults.Add(new InputFault(field, $"there are {count}; {LimitSettings.Describe(setting, max)}"));
            }
        }
    }

    /// <param name="toAdd">How many tasks are about to be added, beyond those in the state.</param>
    public static void CheckOpenTasks(this LimitSettings limits, FleetState state, int toAdd = 0)
    {
        if (state.OpenTasks.Count + toAdd > limits.OpenTasks)
        {
            var limit = LimitSettings.Describe(nameof(limits.OpenTasks), limits.OpenTasks);
            var fault = new InputFault("tasks", $"too many are open, so send it again later; {limit}");
            throw new RefusalException(StatusCodes.Status429TooManyRequests, [fault]);
        }
    }

    public static void CheckRoomForRobot(this LimitSettings limits, FleetState state, string id)
    {
        // An enrolled vehicle takes up a place even before its first report makes it a robot.
        var vehiclesYetToJoin = state.VehicleIds.Values.Where(vehicle => !state.Robots.ContainsKey(vehicle)).ToList();
        var hasPlace = state.Robots.ContainsKey(id) || vehiclesYetToJoin.Contains(id);
        var isFull = state.Robots.Count + vehiclesYetToJoin.Count >= limits.Robots;
        if (isFull && !hasPlace)
        {
            throw new InvalidInputException("id", $"the fleet is full; {LimitSettings.Describe(nameof(limits.Robots), limits.Robots)}");
        }
    }
}
