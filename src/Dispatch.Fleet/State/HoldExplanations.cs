using Dispatch.Fleet.Rows;
using Dispatch.Planning;

namespace Dispatch.Fleet.State;

/// <summary>Says in words why a plan left a task out. Alerts and the API both use these sentences.</summary>
internal static class HoldExplanations
{
    public static string Of(HoldReason reason, TaskRow task) => reason switch
    {
        HoldReason.NotReady => "The load is not ready yet.",

        // The task may wait for one robot: the one that was already sent for its load, or else the one that staff have chosen.
        HoldReason.NoRobot when task.PromisedTo is { } sent => $"Robot '{sent}' was sent to pick it up, and has not said whether it did.",
        HoldReason.NoRobot when task.PinnedTo is { } pinned => $"It is pinned to robot '{pinned}', which is not available.",
        HoldReason.NoRobot => "No robot is available.",
        HoldReason.TooHeavy => $"No available robot has the capacity for a load of {task.Load}.",
        HoldReason.Unreachable => $"No robot that could carry it has a path to '{task.Origin()}' and on to '{task.Destination()}'.",
        HoldReason.Stranded => $"Robot '{task.Robot}' has no path to '{task.Destination()}'.",
        HoldReason.LowBattery => "The robots that could take it have to charge first.",
        HoldReason.BeyondRange => "No robot could deliver it and reach a charger with its reserve, even on a full battery.",
        _ => "Every robot's schedule is full.",
    };

    /// <param name="zone">The zone that cuts the task off.</param>
    public static string OfCutOff(TaskRow task, ZoneRow zone, DateTimeOffset now) =>
        $"The load stays at '{task.Origin()}' until a robot can deliver it and get back: {ShutWays.Describe(zone, now)}.";
}
