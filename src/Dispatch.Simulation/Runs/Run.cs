using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Simulation.Dispatchers;
using Dispatch.Simulation.Dispatchers.Product;
using Dispatch.Simulation.Dispatchers.Thesis;
using Dispatch.Simulation.World;
using Dispatch.Solver;

namespace Dispatch.Simulation.Runs;

/// <summary>Simulates one scenario. Its time is virtual, and jumps from each moment at which something happens to the next.</summary>
internal sealed class Run
{
    private readonly SimulationOptions options;
    private readonly SimulatedWorld world;
    private readonly TaskBook tasks;
    private readonly Watchdog watchdog;
    private readonly IDispatcher dispatcher;
    private readonly RobotDriver[] drivers;
    private readonly SensorDriver[] sensors;
    private readonly StaffDriver staff;
    private long fallbacks;
    private long reassignments;

    public Run(Scenario scenario, SimulationOptions options)
    {
        this.options = options;
        world = WorldOf(scenario, options);
        tasks = new TaskBook(world, scenario.Tasks);
        watchdog = new Watchdog(scenario, world, tasks);

        var setup = new DispatcherSetup(SiteAsTold(), TripSolver.AddTo(options.Planner), options.Estimation, options.Seed, AfterPlan)
        {
            StartsAt = scenario.StartsAt,
        };
        dispatcher = IsFromThesis(options.Planner.Policy)
            ? new ThesisDispatcher(world, setup with { Site = ClosableSite.WithZonesFor(setup.Site, scenario.Closures) })
            : new FleetDispatcher(world, setup, options.OnFleetEvent);
        drivers = [.. world.Robots.Select(robot => new RobotDriver(robot, world, tasks, dispatcher))];
        sensors = [.. scenario.Sensors.Distinct().Select(zone => new SensorDriver(world.Site.ZoneIndex[zone], world, dispatcher))];
        staff = new StaffDriver(scenario.Closures, world, dispatcher);
    }

    public RunResult ToEnd(CancellationToken cancellation)
    {
        PlayMoment();
        AfterMoment();
        while (!tasks.AreAllDelivered)
        {
            cancellation.ThrowIfCancellationRequested();
            world.AdvanceTo(NextMomentSeconds());
            PlayMoment();
            AfterMoment();
        }

        var score = tasks.Score with { SimulatedSeconds = world.NowSeconds, Fallbacks = fallbacks, Reassignments = reassignments };
        return new RunResult(score + Score.Sum(world.Robots.Select(ScoreOf)), world.Trace ?? []);
    }

    private static bool IsFromThesis(Policy policy) => policy is >= Policy.ExpectedWait and <= Policy.NoBlockages;

    private static SimulatedWorld WorldOf(Scenario scenario, SimulationOptions options)
    {
        var world = new SimulatedWorld(new SiteGraph(scenario.Site)) { Trace = options.KeepTrace ? [] : null };
        var holdUpsByRobot = scenario.HoldUps.ToLookup(holdUp => holdUp.Robot);
        foreach (var robot in scenario.Robots)
        {
            var body = world.AddRobot(robot);
            foreach (var holdUp in holdUpsByRobot[robot.Id])
            {
                body.AddHoldUp(holdUp);
            }
        }

        if (options.Planner.Policy != Policy.NoBlockages)
        {
            foreach (var blockage in scenario.Blockages.OrderBy(blockage => blockage.From))
            {
                world.Blockages.Add(world.Site.ZoneIndex[blockage.Zone], blockage.From, blockage.Until);
            }
        }

        return world;
    }

    private static Score ScoreOf(RobotBody robot) => new()
    {
        DrivenSeconds = robot.DrivenSeconds,
        Flats = robot.Battery?.Swaps ?? 0,
        ChargingSeconds = robot.Battery?.ChargingSeconds ?? 0,
        LowestBatteryPercent = robot.Battery?.LowestPercent,
    };

    /// <summary>
    /// The site as the planner is told it. An experiment may give it other mean free and blocked times than the zones really have.
    /// </summary>
    private SiteGraph SiteAsTold()
    {
        if (options.ToldRates is not { } rates)
        {
            return world.Site;
        }

        var site = world.Site.Site;
        var zones = site.Zones.Select(
            zone => zone with { MeanFreeSeconds = rates.MeanFreeSeconds, MeanBlockedSeconds = rates.MeanBlockedSeconds });
        return new SiteGraph(site with { Zones = [.. zones] });
    }

    /// <summary>
    /// Does all that happens at the present time: places close, tasks appear, sensors and robots report, a round plans if one is due,
    /// and robots act.
    /// </summary>
    private void PlayMoment()
    {
        staff.CloseWhatIsDue();
        while (tasks.ReleaseNextIfDue() is { } task)
        {
            dispatcher.Submit(task);
        }

        foreach (var sensor in sensors)
        {
            sensor.ReportIfDue();
        }

        foreach (var driver in drivers)
        {
            driver.Report();
        }

        // Planning takes no time, so a round that a handover calls for is over before any robot moves on.
        bool anyHandoverBegan;
        do
        {
            dispatcher.PlanIfDue();
            anyHandoverBegan = HandOver();
        }
        while (anyHandoverBegan && !tasks.AreAllDelivered);

        // A run ends with its last delivery, so no drive begins after that.
        if (tasks.AreAllDelivered)
        {
            return;
        }

        foreach (var driver in drivers)
        {
            driver.MoveOn();
        }

        dispatcher.EndMoment();
        watchdog.CheckProgress();
    }

    /// <returns>Whether any robot has begun a pickup or a dropoff.</returns>
    private bool HandOver()
    {
        var anyHasBegun = false;
        foreach (var driver in drivers)
        {
            anyHasBegun |= driver.HandOver();
        }

        return anyHasBegun;
    }

    /// <summary>
    /// When something next happens. A blockage counts only through a robot or a sensor that sees it, so one that nobody sees leaves a run
    /// unchanged.
    /// </summary>
    private double NextMomentSeconds()
    {
        var next = Math.Min(dispatcher.NextRoundSeconds, tasks.NextReleaseSeconds);
        next = Math.Min(next, staff.NextMomentSeconds);
        foreach (var sensor in sensors)
        {
            next = Math.Min(next, sensor.NextMomentSeconds);
        }

        foreach (var driver in drivers)
        {
            next = Math.Min(next, driver.NextMomentSeconds());
        }

        return next;
    }

    private void AfterMoment()
    {
        if (options.AfterMoment is { } callback && dispatcher is FleetDispatcher fleet)
        {
            callback(fleet.State, fleet.Now, world);
        }
    }

    private void AfterPlan(Snapshot snapshot, Plan plan)
    {
        watchdog.CheckPlan(snapshot, plan);
        reassignments += plan.Choices.Count(choice => choice.Previous is not null);
        if (plan.Fallback is not null)
        {
            fallbacks++;
        }

        options.AfterPlan?.Invoke(world.NowSeconds, InScenarioOrder(snapshot, plan), snapshot.Zones);
    }

    /// <summary>
    /// The plan with its robots in the scenario's order. The fleet plans in order of id, and leaves out any robot that is off duty; such a
    /// robot is shown standing.
    /// </summary>
    private Plan InScenarioOrder(Snapshot snapshot, Plan plan)
    {
        var toursByRobot = snapshot.Robots.Zip(plan.Robots).ToDictionary(pair => pair.First.Id, pair => pair.Second);
        return plan with { Robots = [.. world.Robots.Select(robot => toursByRobot.GetValueOrDefault(robot.Id) ?? Standstill(robot))] };

        static RobotPlan Standstill(RobotBody robot) => new([], [new RouteStep(robot.Node, RouteStep.NoEdge, robot.BusyUntilSeconds)]);
    }
}
