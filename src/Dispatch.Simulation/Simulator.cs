using Dispatch.Formats.Scenarios;
using Dispatch.Simulation.Runs;

namespace Dispatch.Simulation;

/// <summary>Plays a scenario's robots, tasks and blockages in virtual time, and scores how the planner did.</summary>
public static class Simulator
{
    /// <summary>
    /// Runs a scenario until every task is delivered. The result depends on the arguments alone.
    /// </summary>
    /// <exception cref="Planning.InvalidInputException">The run can never finish.</exception>
    public static RunResult Run(Scenario scenario, SimulationOptions options, CancellationToken cancellation = default) =>
        new Run(scenario, options).ToEnd(cancellation);
}
