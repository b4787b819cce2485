using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Estimation;

namespace Dispatch.Simulation.Studies;

/// <summary>One of the ways to plan that a study compares: a policy, and what the planner knows of the zones.</summary>
public sealed record Variant(string Name, Policy Policy = default)
{
    /// <summary>
    /// Turns the zones' true mean free and blocked times into those that the planner is told. If null, it is told the truth.
    /// </summary>
    public Func<ZoneRates, ZoneRates>? Tell { get; init; }

    /// <summary>When set, the planner is told no means, and learns them in this way.</summary>
    public EstimationOptions? Learning { get; init; }
}
