using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.LifeCycle;

namespace Dispatch.Fleet.Commands.Robots;

/// <summary>The rules that several commands about robots share.</summary>
internal static class RobotRules
{
    /// <summary>
    /// Ends a stall and forgets all that led to it, for a robot that has got nearer, handled a load or been dealt with by staff.
    /// </summary>
    /// <returns>The changed row. The caller writes it to the draft.</returns>
    public static RobotRow RecordProgress(FleetDraft draft, RobotRow robot)
    {
        if (robot.Stalled)
        {
            draft.Record(EventRow.About(robot, "robot.recovered"));
        }

        return robot with { Stalled = false, ToldToMoveAt = null, Headway = null };
    }

    /// <summary>Refuses to lower a robot's capacity below what it has on board.</summary>
    public static void CheckCapacity(FleetState state, RobotRow robot, int capacity)
    {
        var load = state.LoadOnBoard(robot.Id);
        if (capacity < robot.Capacity && capacity < load)
        {
            throw new WrongStateException("capacity", $"robot '{robot.Id}' has a load of {load} on board, which is more");
        }
    }

    /// <summary>Refuses a report over HTTP for a VDA 5050 vehicle. Two accounts of where one robot is would undo each other.</summary>
    public static void RefuseIfVda5050Vehicle(FleetState state, string id)
    {
        if (state.FindVehicle(id) is not null)
        {
            throw new WrongStateException("id", $"'{id}' is a VDA 5050 vehicle, which reports over MQTT: see /api/v1/vehicles");
        }
    }
}
