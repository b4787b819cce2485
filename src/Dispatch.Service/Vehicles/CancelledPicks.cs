using Dispatch.Service.Storage;
using Dispatch.Service.Tasks;

namespace Dispatch.Service.Vehicles;

/// <summary>A task that is cancelled is finished, but a vehicle that was sent for its load may pick it up all the same.</summary>
internal static class CancelledPicks
{
    /// <summary>The cancelled tasks whose loads the robot may have.</summary>
    public static IReadOnlyList<string> CancelledPicksOf(this FleetState state, string robot) =>
        state.FindVehicle(robot)?.Session.CancelledPicks ?? [];

    public static VehicleRow? VehicleSentForCancelled(this FleetState state, string task) =>
        state.Vehicles.Values.FirstOrDefault(vehicle => vehicle.Session.CancelledPicks.Contains(task));

    public static void NoteCancelledPick(this Change change, TaskRow task)
    {
        if (task.PromisedTo is { } id && change.State.FindVehicle(id) is { Session: var session } vehicle)
        {
            change.Put(vehicle with { Session = session with { CancelledPicks = [.. session.CancelledPicks, task.Id] } });
        }
    }

    /// <summary>It is now known where the load is.</summary>
    public static void SettleCancelledPick(this Change change, string task)
    {
        if (change.State.VehicleSentForCancelled(task) is { } vehicle)
        {
            change.Put(vehicle with { Session = vehicle.Session.WithCancelledPicksSettled(other => other == task) });
            change.RequestPlan();
        }
    }
}
