using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Commands.Vehicles;

/// <summary>A VDA 5050 vehicle has left the fleet, whether or not it had joined the robots yet.</summary>
internal sealed record RemoveVehicle(string Id) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        draft.State.RequireVehicle(Id);
        if (draft.State.Robots.ContainsKey(Id))
        {
            new RemoveRobot(Id).Apply(draft);
            return;
        }

        draft.Record(new EventRow("robot.removed") { Robot = Id });
        RemoveRobot.EndEnrolment(draft, Id);
    }
}
