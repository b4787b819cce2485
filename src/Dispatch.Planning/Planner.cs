using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning;

/// <summary>One round of the thesis's algorithm 1: update the online graph, rebuild tours after an observation, assign the queue.</summary>
/// <remarks>A plan depends on its snapshot alone. The planner keeps working memory, so it serves one thread at a time.</remarks>
public sealed class Planner(SiteGraph site, PlannerOptions options)
{
    private readonly OnlineGraph graph = new(site);

    public SiteGraph Site => site;

    public Plan Plan(Snapshot snapshot)
    {
        graph.SetWaits([.. snapshot.Zones.Select(zone => zone.ExpectedWaitSeconds(snapshot.NowSeconds))]);

        var backlog = new Backlog(site, snapshot);
        var tours = snapshot.Robots.Select(robot => new Tour(robot, graph)).ToArray();
        foreach (var tour in tours.Where(tour => snapshot.Observed || !tour.IsFeasible))
        {
            TourRebuild.Apply(tour, backlog);
        }

        GreedyAssignment.Apply(tours, backlog, options.MaxTasksPerRobot);
        return new Plan([.. tours.Select(tour => tour.ToPlan())], backlog.Held);
    }
}
