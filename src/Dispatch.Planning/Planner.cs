using Dispatch.Planning.Adaptive;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning;

/// <summary>Decides which robot does what, and by which way. The service and the simulator both call this.</summary>
/// <remarks>A plan depends on its snapshot alone. The planner keeps working memory, so it serves one thread at a time.</remarks>
public sealed class Planner(SiteGraph site, PlannerOptions options)
{
    private readonly Round round = options.Policy == Policy.Adaptive ? new AdaptiveRound(site, options) : new ThesisRound(site, options);
    private ChargingPlanner? charging;

    public SiteGraph Site => site;

    public Plan Plan(Snapshot snapshot)
    {
        round.PriceZones(snapshot);
        if (snapshot.Robots.All(static robot => robot.Battery is null))
        {
            return round.Plan(snapshot);
        }

        var expected = round.ExpectedTimes(snapshot);
        charging ??= new ChargingPlanner(site, expected, options);
        var limited = charging.Limit(snapshot);
        return charging.AddCharges(limited, round.Plan(limited));
    }
}

internal abstract class Round
{
    /// <summary>Comes first in each round.</summary>
    public abstract void PriceZones(Snapshot snapshot);

    /// <summary>The graph that batteries are reckoned on, brought up to date. It is the same one each time.</summary>
    public abstract OnlineGraph ExpectedTimes(Snapshot snapshot);

    public abstract Plan Plan(Snapshot snapshot);
}
