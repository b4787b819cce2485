using Dispatch.Planning.Tours;
using Dispatch.Simulation.Dispatchers;
using Dispatch.Simulation.World;

namespace Dispatch.Simulation.Runs;

/// <summary>
/// Acts as a simulated robot's software: it tells the dispatcher what the robot sees and does, and has the robot follow the dispatcher's
/// instructions.
/// </summary>
internal sealed class RobotDriver(RobotBody robot, SimulatedWorld world, TaskBook tasks, IDispatcher dispatcher)
{
    // Whether the robot has had its zones in sight ever since its last look. It has not if it drove, handled a load or had no power.
    private bool hasKeptWatch;

    // Set while the robot stands at a pickup whose load is not ready yet.
    private double loadReadySeconds = double.PositiveInfinity;

    /// <summary>When the robot next has something to report or to do, unless it is told otherwise.</summary>
    public double NextMomentSeconds()
    {
        if (!robot.IsStanding)
        {
            return robot.BusyUntilSeconds;
        }

        var next = Math.Min(loadReadySeconds, robot.HeldUpUntilSeconds() ?? double.PositiveInfinity);
        foreach (var zone in robot.ZonesInSight)
        {
            next = Math.Min(next, world.Blockages.NextChangeSeconds(zone));
        }

        return next;
    }

    /// <summary>Ends an activity whose time is up, and looks around.</summary>
    public void Report()
    {
        if (robot.IsDue)
        {
            FinishActivity();
            hasKeptWatch = false;
        }

        robot.StopIfFlat();
        if (robot.IsStanding)
        {
            dispatcher.ReportLook(robot, hasKeptWatch);
            hasKeptWatch = true;
        }
    }

    /// <summary>Makes the pickups and dropoffs that the robot is told to make here, until one of them takes time.</summary>
    /// <returns>Whether it has begun any.</returns>
    public bool HandOver()
    {
        var hasBegunAny = false;
        loadReadySeconds = double.PositiveInfinity;
        while (robot.IsStanding && TryBeginHandover(dispatcher.InstructionFor(robot)))
        {
            hasBegunAny = true;
            dispatcher.ReportBegun(robot);
            if (robot.IsDue)
            {
                FinishActivity();
            }
        }

        return hasBegunAny;
    }

    /// <summary>Drives off, or plugs in, if the robot is told to.</summary>
    public void MoveOn()
    {
        if (!robot.IsStanding)
        {
            return;
        }

        var instruction = dispatcher.InstructionFor(robot);
        robot.SetDocked(instruction.Kind == InstructionKind.Charge);
        if (instruction.Kind == InstructionKind.Drive && robot.TryDepart(instruction.Edge))
        {
            dispatcher.ReportBegun(robot);
        }
    }

    private bool TryBeginHandover(Instruction instruction)
    {
        if (instruction.Task is null)
        {
            return false;
        }

        robot.SetDocked(false);
        var task = tasks.OpenTask(instruction.Task);
        if (instruction.Kind == InstructionKind.PickUp)
        {
            return TryBeginLoading(task);
        }

        robot.BeginUnloading(task.Id, task.UnloadSeconds);
        return true;
    }

    private bool TryBeginLoading(Delivery task)
    {
        if (task.ReadySeconds > world.NowSeconds)
        {
            loadReadySeconds = task.ReadySeconds;
            return false;
        }

        robot.BeginLoading(task.Id, task.LoadSeconds);
        tasks.RecordPickup();
        return true;
    }

    private void FinishActivity()
    {
        var finished = robot.FinishActivity();
        if (finished == RobotActivity.Unloading)
        {
            tasks.RecordDelivery(robot.HandledTask!);
        }

        dispatcher.ReportFinished(robot, finished);
    }
}
