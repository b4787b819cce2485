using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Planning.Estimation;
using Dispatch.Planning.Sites;
using Dispatch.Simulation.World;

namespace Dispatch.Simulation.Dispatchers;

/// <summary>What an <see cref="IDispatcher"/> is given for a simulated run.</summary>
/// <param name="Site">
/// The site as the dispatcher is told of it. A study may give its zones wrong mean free and blocked times, to see what that costs.
/// </param>
/// <param name="AfterPlan">Is called with each plan, and the snapshot that it was made from.</param>
internal sealed record DispatcherSetup(
    SiteGraph Site, PlannerOptions Planner, EstimationOptions Estimation, int Seed, Action<Snapshot, Plan> AfterPlan)
{
    private const double MinBatteryCheckSeconds = 5;
    private const double MaxBatteryCheckSeconds = 600;

    /// <summary>The instant of time 0, by which zones learn their time of day and week.</summary>
    public DateTimeOffset StartsAt { get; init; } = Scenario.DefaultStart;

    /// <summary>
    /// How often to plan even with no work, so that charges start and end on time: about whenever a standing robot's battery could have
    /// moved by one per cent. Infinite if no robot has a battery.
    /// </summary>
    public static double BatteryCheckSeconds(SimulatedWorld world)
    {
        var seconds = double.PositiveInfinity;
        foreach (var battery in world.Robots.Select(robot => robot.Battery).OfType<BatteryPack>())
        {
            seconds = Math.Min(seconds, Math.Clamp(battery.SecondsPerPercentAtRest, MinBatteryCheckSeconds, MaxBatteryCheckSeconds));
        }

        return seconds;
    }
}
