using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Solver;

namespace Dispatch.Simulation.World;

/// <summary>One scenario in virtual time, which jumps from each event to the next: look, plan, act.</summary>
internal sealed class Run
{
    // The thesis gives neither.
    private const double RollingPeriodSeconds = 5;
    private const double WaitingReplanSeconds = 10;

    private readonly SimulationOptions options;
    private readonly Planner planner;
    private readonly Blockages blockages;
    private readonly Lookout lookout;
    private readonly TaskBook tasks;
    private readonly Robot[] robots;
    private readonly Watchdog watchdog;
    private readonly List<TraceEvent>? trace;
    private double assignAt = double.PositiveInfinity;
    private double replanAt = double.PositiveInfinity;
    private double rebuiltAt;
    private long fallbacks;

    public Run(Scenario scenario, SimulationOptions options)
    {
        var site = new SiteGraph(scenario.Site);
        this.options = options;
        trace = options.KeepTrace ? [] : null;
        planner = new Planner(site, TripSolver.AddTo(options.Planner));
        blockages = new Blockages(site, options.Planner.Policy == Policy.NoBlockages ? [] : scenario.Blockages);
        lookout = new Lookout(site, blockages, options);
        tasks = new TaskBook(site, scenario.Tasks);
        robots = [.. scenario.Robots.Select(robot => new Robot(robot, site, blockages, tasks, trace))];
        watchdog = new Watchdog(scenario, site, blockages, robots);
    }

    public RunResult ToEnd(CancellationToken cancellation)
    {
        var now = 0.0;
        for (Step(now); !tasks.AllDelivered; Step(now))
        {
            cancellation.ThrowIfCancellationRequested();
            now = NextEventAfter(now);
        }

        var score = tasks.Score with { DrivenSeconds = robots.Sum(robot => robot.DrivenSeconds), SimulatedSeconds = now, Fallbacks = fallbacks };
        return new RunResult(score, trace ?? []);
    }

    private void Step(double now)
    {
        var observed = blockages.AdvanceTo(now) && options.Planner.Policy == Policy.Revealed;
        var progressed = tasks.ReleaseUpTo(now);
        if (progressed)
        {
            assignAt = Math.Min(assignAt, Math.Ceiling(now / RollingPeriodSeconds) * RollingPeriodSeconds);
        }

        foreach (var robot in robots)
        {
            if (robot.FreeAtSeconds <= now)
            {
                observed |= lookout.Look(robot.Node, robot.IsArriving, now);
                robot.IsArriving = false;
            }
        }

        observed |= now >= replanAt;
        if (tasks.AnyOpen && (observed || now >= assignAt))
        {
            Plan(now, observed);
        }

        var anyWaiting = false;
        foreach (var robot in robots)
        {
            progressed |= robot.FreeAtSeconds <= now && robot.Act(now);
            anyWaiting |= robot.WaitingFor is not null;
        }

        replanAt = anyWaiting ? Math.Max(Math.BitIncrement(now), rebuiltAt + WaitingReplanSeconds) : double.PositiveInfinity;
        watchdog.Check(now, progressed);
    }

    /// <summary>As in algorithm 1, the queue is assigned only at the end of a rolling period.</summary>
    private void Plan(double now, bool observed)
    {
        var assigning = now >= assignAt;
        var snapshot = new Snapshot(now, StatesAt(now), assigning ? [.. tasks.Queue] : [], lookout.Beliefs(), observed);
        var plan = planner.Plan(snapshot);
        for (var index = 0; index < robots.Length; index++)
        {
            robots[index].Follow(plan.Robots[index]);
        }

        watchdog.CheckHeld(plan.Held);
        tasks.Queue.RemoveRange(0, snapshot.Queue.Count);
        tasks.Queue.AddRange(plan.Held.Select(held => held.Delivery));
        assignAt = tasks.Queue.Count == 0 ? double.PositiveInfinity : (Math.Floor(now / RollingPeriodSeconds) + 1) * RollingPeriodSeconds;
        rebuiltAt = observed ? now : rebuiltAt;
        fallbacks += plan.Fallback is null ? 0 : 1;
        options.AfterPlan?.Invoke(now, snapshot.Zones);
    }

    private RobotState[] StatesAt(double now)
    {
        var states = new RobotState[robots.Length];
        for (var index = 0; index < states.Length; index++)
        {
            states[index] = robots[index].StateAt(now);
        }

        return states;
    }

    private double NextEventAfter(double now)
    {
        var next = Math.Min(Math.Min(assignAt, replanAt), Math.Min(tasks.NextReleaseSeconds, blockages.NextChangeSeconds));
        foreach (var robot in robots)
        {
            next = robot.IsArriving || robot.FreeAtSeconds > now ? Math.Min(next, robot.FreeAtSeconds) : next;
        }

        return next;
    }
}
