using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Planning.Tours;
using Dispatch.Simulation.World;
using static System.FormattableString;
using static Dispatch.Planning.Printable;

namespace Dispatch.Simulation.Runs;

/// <summary>Stops a run that can never finish, and says why.</summary>
internal sealed class Watchdog(Scenario scenario, SimulatedWorld world, TaskBook tasks)
{
    private const int PatienceDays = 14;
    private const int MaxObstaclesNamed = 5;

    // A huge site gets time to be driven over several times, on top of the days.
    private const int PatienceCrossings = 4;

    private readonly double patienceSeconds = (PatienceDays * TimeSpan.SecondsPerDay) + (PatienceCrossings * CrossingSeconds(scenario));

    private Plan? lastPlan;

    /// <summary>
    /// Throws if the plan leaves out a task that no robot can do. Robots only ever lose the ability to reach a place, so such a task will
    /// never be done.
    /// </summary>
    public void CheckPlan(Snapshot snapshot, Plan plan)
    {
        lastPlan = plan;
        if (plan.Held.Count == 0)
        {
            return;
        }

        // A robot that has run flat or stalled will be back, and may be the one that can do the task.
        var countsOnEveryRobot = snapshot.Robots.Count(robot => !robot.IsSidelined) == world.Robots.Count;
        foreach (var held in plan.Held)
        {
            if (countsOnEveryRobot && WhyUndeliverable(held) is { } cause)
            {
                throw Undeliverable(held.Delivery, cause);
            }
        }
    }

    /// <summary>Throws if a task has been ready for many days in which none has appeared, been picked up or been delivered.</summary>
    public void CheckProgress()
    {
        var patienceBeganSeconds = world.NowSeconds - patienceSeconds;
        if (tasks.LastProgressSeconds >= patienceBeganSeconds || !tasks.OpenTasks.Any(task => task.ReadySeconds < patienceBeganSeconds))
        {
            return;
        }

        var anyRobotHasWork = lastPlan?.Robots.Any(robot => robot.Stops.Count > 0) == true;
        var obstacles = string.Concat(DescribeObstacles().Take(MaxObstaclesNamed));
        if (!anyRobotHasWork && obstacles.Length == 0)
        {
            var oldest = tasks.OpenTasks.MinBy(task => task.ReadySeconds)!;
            throw Undeliverable(oldest, "no robot gets the charge to do it and reach a charger with its reserve");
        }

        throw new InvalidInputException(
            "blockages", $"the run can never finish: nothing has been picked up or delivered for {PatienceDays} days{obstacles}");
    }

    /// <summary>How long the slowest robot takes to drive every edge, and no less than the site's own times.</summary>
    private static double CrossingSeconds(Scenario scenario)
    {
        var slowestSpeedFactor = scenario.Robots.Select(robot => robot.SpeedFactor).Append(1).Min();
        return scenario.Site.Edges.Sum(edge => edge.TravelSeconds) / slowestSpeedFactor;
    }

    private IEnumerable<string> DescribeObstacles()
    {
        foreach (var (index, zone) in scenario.Site.Zones.Index())
        {
            if (world.Blockages.BlockedUntilSeconds(index) is { } untilSeconds)
            {
                yield return Invariant($"; zone {Quote(zone.Id)} is blocked until {untilSeconds} s");
            }
        }

        foreach (var closure in world.Closures.InForce)
        {
            yield return Invariant($"; {Quote(closure.Zone ?? closure.Edge!)} is closed until {closure.Until} s");
        }

        foreach (var robot in world.Robots)
        {
            if (robot.HeldUpUntilSeconds() is { } untilSeconds)
            {
                yield return Invariant($"; robot {Quote(robot.Id)} is held up until {untilSeconds} s");
            }
        }
    }

    private InvalidInputException Undeliverable(Delivery task, string cause)
    {
        var index = scenario.Tasks.TakeWhile(other => other.Id != task.Id).Count();
        return new InvalidInputException($"tasks[{index}]", $"task {Quote(task.Id)} can never be delivered: {cause}");
    }

    private string? WhyUndeliverable(HeldTask held) => held.Reason switch
    {
        HoldReason.NoRobot => "there are no robots",
        HoldReason.TooHeavy => $"no robot has the capacity for its load of {held.Delivery.Load}",
        HoldReason.Unreachable or HoldReason.Stranded =>
            $"no robot that can carry it has a path to {NameOf(held.Delivery.Pickup)} and on to {NameOf(held.Delivery.Dropoff)}",
        _ => null,
    };

    private string NameOf(int node) => Quote(scenario.Site.Nodes[node].Id);
}
