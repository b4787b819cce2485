using Dispatch.Formats.Scenarios;
using Dispatch.Simulation.World;

namespace Dispatch.Simulation.Dispatchers;

/// <summary>What a run's robots report to, and take their instructions from. It learns of the world only through these calls.</summary>
internal interface IDispatcher
{
    /// <summary>When the dispatcher next wants to plan, if nothing is reported before then.</summary>
    double NextRoundSeconds { get; }

    /// <summary>A task's release time has come, at which it is handed in.</summary>
    void Submit(ScenarioTask task);

    /// <summary>Staff have closed a zone or an edge, and say until when.</summary>
    void Close(ScenarioClosure closure);

    /// <summary>A zone's sensor reports the zone's present state. It will report each change from now on.</summary>
    void ReportSensor(int zone);

    /// <summary>A robot has set off along an edge, or has begun to load or to unload.</summary>
    void ReportBegun(RobotBody robot);

    /// <summary>A robot has ended an activity, and is standing.</summary>
    void ReportFinished(RobotBody robot, RobotActivity activity);

    /// <summary>A standing robot looks at the zones in its sight.</summary>
    /// <param name="hasKeptWatch">Whether they have been in its sight since its last look.</param>
    void ReportLook(RobotBody robot, bool hasKeptWatch);

    /// <summary>Runs a planning round, if the time or what has been reported calls for one.</summary>
    void PlanIfDue();

    /// <summary>What a standing robot is to do next.</summary>
    Instruction InstructionFor(RobotBody robot);

    /// <summary>Called once all robots have done what they can at the present time, before the simulated clock moves on.</summary>
    void EndMoment();
}
