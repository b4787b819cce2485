using System.Runtime.InteropServices;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Search;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Adaptive;

/// <summary>
/// Chooses the path to a robot's first stop, its first leg. That path is about to be driven, so it is judged by the cost of the robot's
/// whole schedule of stops, which includes the risk of missing deadlines.
/// </summary>
/// <remarks>
/// The path that is quickest on average has three rivals. A careful path goes round zones, which may be slower but surer. A bold path
/// waits at them, which may be the only hope of being on time. The path that the robot is on spares it from changing its mind.
/// </remarks>
internal sealed class FirstLegChooser
{
    // The careful and bold paths are the quickest ones when each zone's expected delay is multiplied by these factors.
    private const double CarefulWaitFactor = 4;
    private const double BoldWaitFactor = 0.2;

    // A careful or bold path is taken only if it lowers the chance of a late task by this much.
    private const double MinRiskSaved = 0.15;

    // A robot leaves the path that it is on only to gain these seconds, plus this share of the leg.
    private const double MinGainSeconds = 3;
    private const double MinGainShare = 0.03;

    private readonly SiteGraph site;
    private readonly ZonePrices prices;
    private readonly bool pricesRisk;
    private readonly TimedGraph carefulGraph;
    private readonly TimedGraph boldGraph;
    private readonly List<int> rival = [];

    public FirstLegChooser(SiteGraph site, ZonePrices prices, bool pricesRisk)
    {
        this.site = site;
        this.prices = prices;
        this.pricesRisk = pricesRisk;
        carefulGraph = new TimedGraph(site, (zone, arrivalSeconds) => CarefulWaitFactor * prices.PriceAt(zone, arrivalSeconds));
        boldGraph = new TimedGraph(site, (zone, arrivalSeconds) => BoldWaitFactor * prices.PriceAt(zone, arrivalSeconds));
    }

    /// <param name="path">The edges that are quickest on average. They are replaced if a rival is better.</param>
    /// <param name="robot">Its <see cref="RobotState.Heading"/> is the path that it is on.</param>
    public void Reconsider(List<int> path, RobotState robot, Schedule schedule, Objective objective)
    {
        var destination = schedule.Visits[0].ToStop().Node;
        var minGainToTurn = MinGainToLeaveHeading(path, robot, schedule);

        if (pricesRisk && HasTaskAtRisk(schedule, objective))
        {
            const double MinSaving = MinRiskSaved * Objective.LatePrice;
            FindRivalIn(carefulGraph, robot, destination);
            TakeRivalIfCheaper(path, robot, schedule, allowedExtraCost: -MinSaving);
            FindRivalIn(boldGraph, robot, destination);
            TakeRivalIfCheaper(path, robot, schedule, allowedExtraCost: -MinSaving);
        }

        if (robot.Heading.Count > 0 && site.EndOf(robot.Node, robot.Heading) == destination)
        {
            rival.Clear();
            rival.AddRange(robot.Heading);
            TakeRivalIfCheaper(path, robot, schedule, allowedExtraCost: minGainToTurn);
        }
    }

    private static bool HasTaskAtRisk(Schedule schedule, Objective objective)
    {
        for (var index = 0; index < schedule.VisitCount; index++)
        {
            var visit = schedule.Visits[index];

            // Departures[0] is the robot's start, so the departure from this visit is at index + 1.
            var departure = schedule.Departures[index + 1];
            if (!visit.IsPickup && objective.Risk(visit.Job, departure.Seconds, departure.WaitSeconds).LateChance > MinRiskSaved)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>What a new path must save for the robot to turn: some seconds, times the weight of all the tasks that it has.</summary>
    private double MinGainToLeaveHeading(List<int> quickestPath, RobotState robot, Schedule schedule)
    {
        var gainSeconds = MinGainSeconds + (MinGainShare * LegAlong(quickestPath, robot).Seconds);
        return schedule.DropoffWeightFrom[0] * gainSeconds;
    }

    private void FindRivalIn(TimedGraph graph, RobotState robot, int destination)
    {
        graph.ClearSearches();
        rival.Clear();
        graph.AppendPath(robot.Node, destination, robot.FreeAtSeconds, rival);
    }

    /// <param name="allowedExtraCost">How much more than the path the rival may cost. If negative, how much the rival must save.</param>
    private void TakeRivalIfCheaper(List<int> path, RobotState robot, Schedule schedule, double allowedExtraCost)
    {
        if (rival.SequenceEqual(path))
        {
            return;
        }

        if (ScheduleCostBy(rival, robot, schedule) < ScheduleCostBy(path, robot, schedule) + allowedExtraCost)
        {
            path.Clear();
            path.AddRange(rival);
        }
    }

    /// <summary>The whole schedule's cost if the robot takes these edges to its first stop.</summary>
    private double ScheduleCostBy(List<int> edges, RobotState robot, Schedule schedule)
    {
        var afterFirstVisit = schedule.After(schedule.Departures[0], schedule.Visits[0], LegAlong(edges, robot));
        return schedule.AfterVisits(afterFirstVisit, first: 1, end: schedule.VisitCount).Cost;
    }

    private Leg LegAlong(List<int> edges, RobotState robot) =>
        prices.LegAlong(CollectionsMarshal.AsSpan(edges), robot.FreeAtSeconds, robot.SpeedFactor);
}
