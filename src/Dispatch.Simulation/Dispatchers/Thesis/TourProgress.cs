using Dispatch.Planning;
using Dispatch.Planning.Tours;
using Dispatch.Simulation.World;

namespace Dispatch.Simulation.Dispatchers.Thesis;

/// <summary>
/// Tracks how far a simulated robot has come along its tour, which is the route that the last plan gave it. The route has a step for each
/// node, and a step may have stops: pickups and dropoffs.
/// </summary>
internal sealed class TourProgress(RobotBody robot)
{
    private RobotPlan tour = new([], [new RouteStep(robot.Node, RouteStep.NoEdge, EtaSeconds: 0)]);
    private int step;
    private int stopsMade;
    private int stopsMadeAtStep;

    /// <summary>Whether the robot has been told to drive, and is still standing. Ask once the robots have acted.</summary>
    public bool IsWaitingAtBlockage => robot.IsStanding && NextInstruction().Kind == InstructionKind.Drive;

    public void Follow(RobotPlan next)
    {
        tour = next;
        step = 0;
        stopsMade = 0;
        stopsMadeAtStep = 0;
    }

    /// <summary>First the stops at the present step, then the edge to the next step, and at the end the charge.</summary>
    public Instruction NextInstruction()
    {
        if (stopsMadeAtStep < tour.Steps[step].StopCount)
        {
            var stop = tour.Stops[stopsMade];
            return Instruction.HandOver(stop.Delivery.Id, stop.IsPickup);
        }

        if (step + 1 < tour.Steps.Count)
        {
            return Instruction.Drive(tour.Steps[step + 1].Edge);
        }

        return tour.Charge is null ? Instruction.Stand : Instruction.Charge;
    }

    /// <summary>The robot has begun on its instruction, which no later plan can change.</summary>
    public void Advance()
    {
        if (robot.Activity == RobotActivity.Driving)
        {
            step++;
            stopsMadeAtStep = 0;
        }
        else
        {
            stopsMade++;
            stopsMadeAtStep++;
        }
    }

    /// <summary>The robot as the planner is told of it.</summary>
    public RobotState StateAt(double nowSeconds, BatteryLearner? battery)
    {
        var stopsLeft = new Stop[tour.Stops.Count - stopsMade];
        for (var index = 0; index < stopsLeft.Length; index++)
        {
            stopsLeft[index] = tour.Stops[stopsMade + index];
        }

        var freeAtSeconds = Math.Max(nowSeconds, robot.BusyUntilSeconds);
        return new RobotState(robot.Id, tour.Steps[step].Node, freeAtSeconds, robot.Spec.Capacity, stopsLeft)
        {
            SpeedFactor = robot.Spec.SpeedFactor,
            Battery = battery?.Describe(tour.Charge),
        };
    }
}
