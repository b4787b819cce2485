using Dispatch.Fleet.Changes;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Commands.Tasks;

/// <summary>
/// Keeps each VDA 5050 vehicle's list of the tasks that were cancelled after it was sent for their loads. It may pick such a load up all
/// the same, so the task stays listed until it is known where the load is.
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
