using Dispatch.Planning.Charging;
using Dispatch.Planning.Rounds;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Waits;

namespace Dispatch.Planning.Thesis;

/// <summary>
/// Plans a round for any of the thesis's policies, by its algorithm 1. It predicts the waits at zones, reorders each robot's tour (its list
/// of stops) if a zone has been observed, and then assigns the queued tasks.
/// </summary>
internal sealed class ThesisPlanner(SiteGraph site, IWaitModel waits, IAssignment assignment) : IRoundPlanner
{
    private SharedWaits? expectedWaits;

    public void UpdateWaits(Snapshot snapshot) => waits.Update(snapshot);

    public OnlineGraph UpdateExpectedTimes(Snapshot snapshot)
    {
        // Batteries are always budgeted by expected waits, whatever the policy. An optimistic guess would run a battery flat, and a
        // pessimistic one would keep a full battery from being used.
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
