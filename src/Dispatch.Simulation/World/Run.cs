using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Solver;

namespace Dispatch.Simulation.World;

/// <summary>One scenario in virtual time, which jumps from each event to the next: look, plan, act.</summary>
internal sealed class Run
{
    private readonly SimulationOptions options;
    private readonly Planner planner;
    private readonly Blockages blockages;
    private readonly Lookout lookout;
    private readonly TaskBook tasks;
    private readonly Robot[] robots;
    private readonly Watchdog watchdog;
    private readonly List<TraceEvent>? trace;
    private readonly Cadence cadence;

    public Run(Scenario scenario, SimulationOptions options)
    {
        var site = new SiteGraph(scenario.Site);
        this.options = options;
        cadence = new Cadence(isEager: options.Planner.Policy == Policy.Adaptive, BatteryPack.CheckSecondsFor(scenario.Robots));
        trace = options.KeepTrace ? [] : null;
        planner = new Planner(site, TripSolver.AddTo(options.Planner));
        blockages = new Blockages(site, options.Planner.Policy == Policy.NoBlockages ? [] : scenario.Blockages);
        lookout = new Lookout(site, blockages, options);
        tasks = new TaskBook(site, scenario.Tasks);
        robots = [.. scenario.Robots.Select(robot => new Robot(robot, site, blockages, tasks, options.Planner.Charging.Rates, trace))];
        watchdog = new Watchdog(scenario, site, blockages, robots);
    }

    public RunResult ToEnd(CancellationToken cancellation)
    {
        var now = 0.0;
        for (Step(now); !tasks.AllDelivered; Step(now))
        {
            cancellation.ThrowIfCancellationRequested();
            now = NextEvent();
        }

        var score = tasks.Score with { SimulatedSeconds = now } + Score.Sum(robots.Select(robot => robot.Score));
        return new RunResult(score, trace ?? []);
    }

    private void Step(double now)
    {
        var observed = blockages.AdvanceTo(now) && options.Planner.Policy == Policy.Revealed;
        var progressed = tasks.ReleaseUpTo(now);
        if (progressed)
        {
            cadence.Released(now);
        }

        foreach (var robot in robots)
        {
            robot.AdvanceTo(now);
            if (robot.FreeAtSeconds <= now)
            {
                observed |= lookout.Look(robot.Node, robot.IsArriving, now);
                robot.IsArriving = false;
            }
        }

        if (cadence.RoundAt(now, observed, tasks.AnyOpen) is { } round)
        {
            Plan(now, round.Rebuilds, round.Assigns);
        }

        var (anyWaiting, anyFreed) = (false, false);
        foreach (var robot in robots)
        {
            var handled = robot.FreeAtSeconds <= now && robot.Act(now);
            progressed |= handled;
            anyFreed |= handled && !robot.HasWork;
            anyWaiting |= robot.WaitingFor is not null;
        }

        cadence.Acted(now, anyWaiting, anyFreed, tasks.AnyOpen, tasks.Queue.Count > 0);
        watchdog.Check(now, progressed, tasks.Queue);
    }

    private void Plan(double now, bool rebuilds, bool assigns)
    {
        var snapshot = new Snapshot(
            now, StatesAt(now), assigns ? [.. tasks.Queue] : [], lookout.Beliefs(), cadence.IsEager ? lookout.TakeNews() : rebuilds)
        {
            Seed = options.Seed,
            RecentPickups = tasks.RecentPickups,
            RecentDeliveries = tasks.RecentDeliveries,
        };
        var plan = planner.Plan(snapshot);
        for (var index = 0; index < robots.Length; index++)
        {
            robots[index].Follow(plan.Robots[index]);
        }

        watchdog.CheckHeld(plan.Held);
        tasks.Queue.RemoveRange(0, snapshot.Queue.Count);
        tasks.Take(plan);
        options.AfterPlan?.Invoke(now, plan, snapshot.Zones);
    }

    private RobotState[] StatesAt(double now)
    {
        var states = new RobotState[robots.Length];
        for (var index = 0; index < states.Length; index++)
        {
            states[index] = robots[index].StateAt(now, withHeading: cadence.IsEager);
        }

        return states;
    }

    private double NextEvent()
    {
        var next = Math.Min(cadence.NextSeconds, Math.Min(tasks.NextReleaseSeconds, blockages.NextChangeSeconds));
        foreach (var robot in robots)
        {
            next = Math.Min(next, robot.WakeAtSeconds);
        }

        return next;
    }
}
