using Dispatch.Planning.Charging;
using Dispatch.Planning.Rounds;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Waits;

namespace Dispatch.Planning.Thesis;

/// <summary>Plans by the thesis's algorithm 1: update the waits, rebuild the tours after an observation, and assign the queue.</summary>
internal sealed class ThesisPlanner(SiteGraph site, IWaitModel waits, IAssignment assignment) : IRoundPlanner
{
    private SharedWaits? expectedWaits;

    public void UpdateWaits(Snapshot snapshot) => waits.Update(snapshot);

    public OnlineGraph UpdateExpectedTimes(Snapshot snapshot)
    {
        // Batteries do not go by the policy's own waits. Naive waits would run a battery flat, or keep a full one from being used.
        expectedWaits ??= new SharedWaits(site, WaitRules.Expected);
        expectedWaits.Update(snapshot);
        return expectedWaits.Graph;
    }

    public Plan Plan(Snapshot snapshot, FleetBudgets budgets)
    {
        var backlog = new Backlog(site, snapshot);
        var tours = new Tour[snapshot.Robots.Count];
        for (var robot = 0; robot < tours.Length; robot++)
        {
            var tour = new Tour(snapshot.Robots[robot], waits.TimesFor(robot), budgets.Of(robot), snapshot.NowSeconds);
            if (snapshot.Observed || !tour.IsFeasible)
            {
                TourRebuild.Apply(tour, backlog);
            }

            tours[robot] = tour;
        }

        var fallback = assignment.Assign(tours, backlog);
        var robotPlans = Array.ConvertAll(tours, static tour => tour.ToPlan());
        return new Plan(robotPlans, backlog.Held, fallback) { Choices = backlog.Choices };
    }
}
