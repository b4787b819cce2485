using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;

namespace Dispatch.Fleet.Commands.Robots;

/// <summary>A robot has booted at a node. One that is already known keeps what it carries.</summary>
internal sealed record RegisterRobot(string Id, string Node, int Capacity, double SpeedFactor = 1) : ICommand
{
    /// <summary>The robot is an enrolled VDA 5050 vehicle, which has just said where it is.</summary>
    public bool IsFromVehicle { get; init; }

    /// <summary>The robot is from a scenario file, which has been checked by its own rules. Those allow any id.</summary>
    public bool IsFromScenario { get; init; }

    public void Apply(FleetDraft draft)
    {
        var state = draft.State;
        if (!IsFromVehicle)
        {
            RobotRules.RefuseIfVda5050Vehicle(state, Id);
        }

        if (!IsFromScenario)
        {
            InvalidInputException.ThrowIfAny([.. Ids.Check("id", Id), .. state.RequireGraph().CheckNode("node", Node)]);
        }

        var known = state.FindRobotEvenIfRetired(Id) ?? new RobotRow(Id, Node, Capacity);
        if (known.Retired)
        {
            // The id may have passed to another robot, which may have no battery at all.
            known = known with { BatteryPercent = null, BatteryRecord = null, FailedCharge = null };
        }

        RobotRules.CheckCapacity(state, known, Capacity);

        draft.Record(new EventRow("robot.registered") { Robot = Id, Node = Node });
        draft.Put(ProgressRules.RecordRestart(draft, known) with
        {
            Retired = false,
            Online = true,
            LastSeenAt = draft.Now,
            Node = Node,
            Edge = null,
            StoppedOnEdge = false,
            MovedAt = draft.Now,
            Sequence = null,
            Capacity = Capacity,
            SpeedFactor = SpeedFactor,
        });
    }
}
