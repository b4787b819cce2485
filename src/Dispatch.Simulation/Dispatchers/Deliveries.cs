using Dispatch.Formats.Scenarios;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Simulation.Dispatchers;

/// <summary>Turns a scenario's tasks into the planner's, which are called deliveries.</summary>
internal static class Deliveries
{
    /// <summary>The task with node indexes for its ids, and with its defaults filled in.</summary>
    public static Delivery Of(ScenarioTask task, SiteGraph site, ClearTrips trips)
    {
        var pickup = site.NodeIndex[task.Pickup];
        var dropoff = site.NodeIndex[task.Dropoff];
        var readySeconds = Math.Max(task.Release, task.ReadyAt ?? 0);
        var earliestSeconds = readySeconds + task.LoadSeconds + trips.Seconds(pickup, dropoff) + task.UnloadSeconds;
        var deadlineSeconds = task.Deadline ?? (readySeconds + site.DefaultDeadlineSeconds);
        return new Delivery(
            task.Id,
            pickup,
            dropoff,
            task.Load,
            readySeconds,
            earliestSeconds,
            deadlineSeconds,
            task.Priority,
            task.LoadSeconds,
            task.UnloadSeconds);
    }
}
