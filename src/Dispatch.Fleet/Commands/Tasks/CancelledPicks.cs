using Dispatch.Fleet.Changes;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Commands.Tasks;

/// <summary>
/// A cancelled task is finished, but a vehicle that was sent for its load may pick it up all the same. The vehicle's session remembers
/// such a task until it is known where the load is.
/// </summary>
internal static class CancelledPicks
{
    public static void Add(FleetDraft draft, string task, string robot)
    {
        if (draft.State.FindVehicle(robot) is { } vehicle)
        {
            var session = vehicle.Session with { CancelledPicks = [.. vehicle.Session.CancelledPicks, task] };
            draft.Put(vehicle with { Session = session });
        }
    }

    public static void Remove(FleetDraft draft, string task)
    {
        if (draft.State.VehicleSentForCancelled(task) is { } vehicle)
        {
            draft.Put(vehicle with { Session = vehicle.Session.WithCancelledPicksSettled(other => other == task) });
        }
    }
}
