using Dispatch.Planning.Batch;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Waits;

namespace Dispatch.Planning.Tours;

/// <summary>One round of the thesis's algorithm 1: update the online graph, rebuild tours after an observation, assign the queue.</summary>
internal sealed class ThesisRound(SiteGraph site, PlannerOptions options) : Round
{
    private readonly WaitModel waits = WaitModel.Of(options.Policy, site);

    public override Plan Plan(Snapshot snapshot)
    {
        waits.Update(snapshot);

        var backlog = new Backlog(site, snapshot);
        var tours = snapshot.Robots.Select((robot, index) => new Tour(robot, waits.TimesFor(index))).ToArray();
        foreach (var tour in tours.Where(tour => snapshot.Observed || !tour.IsFeasible))
        {
            TourRebuild.Apply(tour, backlog);
        }

        string? fallback = null;
        if (options.Policy == Policy.Batch)
        {
            fallback = BatchAssignment.Apply(tours, backlog, options);
        }
        else
        {
            GreedyAssignment.Apply(tours, backlog, options.MaxTasksPerRobot);
        }

        return new Plan([.. tours.Select(tour => tour.ToPlan())], backlog.Held, fallback) { Choices = backlog.Choices };
    }
}
