using Dispatch.Planning.Batch;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Waits;

namespace Dispatch.Planning.Tours;

/// <summary>One round of the thesis's algorithm 1: update the online graph, rebuild tours after an observation, assign the queue.</summary>
internal sealed class ThesisRound(SiteGraph site, PlannerOptions options) : Round
{
    private readonly WaitModel waits = WaitModel.Of(options.Policy, site);
    private SharedWaits? expected;

    public override void PriceZones(Snapshot snapshot) => waits.Update(snapshot);

    /// <summary>A naive policy's waits would run a battery flat, or keep a full one from ever being used.</summary>
    public override OnlineGraph ExpectedTimes(Snapshot snapshot)
    {
        expected ??= new SharedWaits(site, (zone, now) => zone.ExpectedWaitSeconds(now));
        expected.Update(snapshot);
        return expected.Graph;
    }

    public override Plan Plan(Snapshot snapshot)
    {
        var backlog = new Backlog(site, snapshot);
        var tours = snapshot.Robots.Select((robot, index) => new Tour(robot, waits.TimesFor(index), snapshot.NowSeconds)).ToArray();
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
