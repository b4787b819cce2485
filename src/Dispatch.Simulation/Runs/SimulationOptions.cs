using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Estimation;
using Dispatch.Simulation.World;

namespace Dispatch.Simulation;

/// <summary>How a scenario is run.</summary>
public sealed record SimulationOptions
{
    public PlannerOptions Planner { get; init; } = new();

    public int Seed { get; init; }

    /// <summary>The mean free and blocked times that the planner is told for every zone, in place of those that the site states.</summary>
    public ZoneRates? ToldRates { get; init; }

    /// <summary>How a zone's mean free and blocked times are learnt, where the site does not state them.</summary>
    public EstimationOptions Estimation { get; init; } = new();

    public bool KeepTrace { get; init; }

    /// <summary>
    /// Is called with the time, each plan, and what the planner believed of each zone. The beliefs are valid only during the call.
    /// </summary>
    public Action<double, Plan, IReadOnlyList<ZoneBelief>>? AfterPlan { get; init; }

    /// <summary>Is called with each event that the fleet records, such as an alert. The thesis's policies run without the fleet.</summary>
    internal Action<EventRow>? OnFleetEvent { get; init; }

    /// <summary>
    /// Is called after each moment of a run with the fleet's state, the fleet's time and the world. The thesis's policies run without the
    /// fleet.
    /// </summary>
    internal Action<FleetState, DateTimeOffset, SimulatedWorld>? AfterMoment { get; init; }
}
