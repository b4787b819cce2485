using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.LifeCycle;

namespace Dispatch.Fleet.Commands.Robots;

/// <summary>A robot has left the fleet. This is refused while the robot has, or may have, a load on board.</summary>
internal sealed record RemoveRobot(string Robot) : ICommand
{
    /// <summary>Ends the robot's enrolment, if it is a VDA 5050 vehicle. Its messages are an unknown vehicle's from then on.</summary>
    public static void EndEnrolment(FleetDraft draft, string robot)
    {
        if (draft.State.FindVehicle(robot) is { } vehicle)
        {
            draft.Put(vehicle with { Retired = true, Session = new VehicleSession() });
        }
    }

    public void Apply(FleetDraft draft)
    {
        var robot = draft.State.RequireRobot(Robot);
        CheckHasNoLoad(draft.State);

        draft.Record(EventRow.About(robot, "robot.removed"));
        draft.Put(robot with { Online = false, Retired = true, Fault = null });
        EndEnrolment(draft, Robot);
    }

    private void CheckHasNoLoad(FleetState state)
    {
        var loads = state.TasksOnBoard(Robot).Select(task => task.Id).ToList();
        if (loads.Count > 0)
        {
            throw new WrongStateException("id", $"robot '{Robot}' still carries {Printable.List(loads)}: confirm each dropoff first");
        }

        // A robot that was sent for a load may have picked it up without having reported that yet, even if the task is cancelled.
        var promised = state.OpenTasks.Values.Where(task => task.PromisedTo == Robot).Select(task => task.Id);
        var unconfirmed = promised.Concat(state.CancelledPicksOf(Robot)).FirstOrDefault();
        if (unconfirmed is not null)
        {
            const string Remedy = "take it out of service, then confirm the pickup or reassign the task";
            throw new WrongStateException("id", $"robot '{Robot}' may have picked up '{unconfirmed}': {Remedy}");
        }
    }
}
