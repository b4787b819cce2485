using Dispatch.Planning.Charging;
using Dispatch.Planning.Rounds;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning;

/// <summary>Decides which robot does what, and by which way. The service and the simulator both call this.</summary>
/// <remarks>A plan depends on its snapshot alone. The planner keeps working memory, so it serves one thread at a time.</remarks>
public sealed class Planner(SiteGraph site, PlannerOptions options)
{
    private readonly IRoundPlanner policy = PolicyParts.Assemble(site, options);
    private ChargingPlanner? charging;

    public SiteGraph Site => site;

    public Plan Plan(Snapshot snapshot)
    {
        policy.UpdateWaits(snapshot);
        if (!HasBatteries(snapshot))
        {
            return policy.Plan(snapshot, FleetBudgets.Unlimited);
        }

        // Charging wraps the policy. It first says how much of each battery the policy may spend, and afterwards adds the trips to
        // chargers.
        var expectedTimes = policy.UpdateExpectedTimes(snapshot);
        charging ??= new ChargingPlanner(site, expectedTimes, options.Charging, options.MaxTasksPerRobot);
        var budgets = charging.StartRound(snapshot);
        var plan = policy.Plan(snapshot, budgets);
        return charging.AddCharges(snapshot, budgets, plan);
    }

    private static bool HasBatteries(Snapshot snapshot) => snapshot.Robots.Any(static robot => robot.Battery is not null);
}
