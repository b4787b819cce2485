using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Tours;
using Dispatch.Simulation.World;

namespace Dispatch.Simulation.Dispatchers.Thesis;

/// <summary>
/// Directs the simulated robots under one of the thesis's policies, by its algorithm 1: gather tasks and sightings, plan when that is due,
/// and have each robot follow its tour of stops. These policies are baselines to measure against, so they plan when the thesis does, and do
/// without the fleet's rows, routes and alerts.
/// </summary>
/// <remarks>It also runs <c>revealed</c> and <c>no-blockages</c>, the two yardsticks that foresee blockages or meet none.</remarks>
internal sealed class ThesisDispatcher : IDispatcher
{
    private readonly SimulatedWorld world;
    private readonly DispatcherSetup setup;
    private readonly Planner planner;
    private readonly ClearTrips trips;
    private readonly ZoneObserver zones;
    private readonly ThesisCadence cadence;
    private readonly TourProgress[] tours;
    private readonly BatteryLearner?[] batteries;
    private readonly List<Delivery> queue = [];
    private int openTaskCount;

    public ThesisDispatcher(SimulatedWorld world, DispatcherSetup setup)
    {
        this.world = world;
        this.setup = setup;
        var graph = setup.Site;
        planner = new Planner(graph, setup.Planner);
        trips = new ClearTrips(graph);
        zones = new ZoneObserver(world, graph.Site, setup.Estimation, isToldOfBlockages: setup.Planner.Policy == Policy.Revealed);
        cadence = new ThesisCadence(DispatcherSetup.BatteryCheckSeconds(world));
        tours = [.. world.Robots.Select(robot => new TourProgress(robot))];
        batteries = [.. world.Robots.Select(robot => BatteryLearner.For(robot, setup.Planner.Charging.Rates))];
    }

    public double NextRoundSeconds => Math.Min(cadence.NextRoundSeconds, zones.NextRevealSeconds);

    public void Submit(ScenarioTask task)
    {
        queue.Add(Deliveries.Of(task, setup.Site, trips));
        openTaskCount++;
        cadence.TaskReleased(world.NowSeconds);
    }

    public void Close(ScenarioClosure closure) => zones.RecordClosure(setup.Site.ZoneIndex[ClosableSite.ZoneIdOf(closure)], closure.Until);

    public void ReportSensor(int zone) => zones.RecordSensorReport(zone);

    public void ReportBegun(RobotBody robot) => tours[robot.Index].Advance();

    public void ReportFinished(RobotBody robot, RobotActivity activity)
    {
        if (activity == RobotActivity.Unloading)
        {
            openTaskCount--;
        }
    }

    public void ReportLook(RobotBody robot, bool hasKeptWatch) => zones.RecordLook(robot, isContinuous: hasKeptWatch);

    public void PlanIfDue()
    {
        ReadBatteries();
        var observed = zones.TakeObserved();
        if (cadence.TakeRound(world.NowSeconds, observed, anyTaskOpen: openTaskCount > 0) is { } round)
        {
            Plan(round);
        }
    }

    public Instruction InstructionFor(RobotBody robot) => tours[robot.Index].NextInstruction();

    public void EndMoment()
    {
        ReadBatteries();
        var anyRobotWaits = Array.Exists(tours, static tour => tour.IsWaitingAtBlockage);
        cadence.ScheduleRounds(world.NowSeconds, anyRobotWaits, anyTaskQueued: queue.Count > 0);
    }

    private void Plan(ThesisRoundKind round)
    {
        var robots = new RobotState[tours.Length];
        for (var index = 0; index < robots.Length; index++)
        {
            robots[index] = tours[index].StateAt(world.NowSeconds, batteries[index]);
        }

        Delivery[] toAssign = [];
        if (round.AssignsQueue)
        {
            toAssign = [.. queue];
            queue.Clear();
        }

        var snapshot = new Snapshot(world.NowSeconds, robots, toAssign, zones.Beliefs(), round.RebuildsTours) { Seed = setup.Seed };
        var plan = planner.Plan(snapshot);
        for (var index = 0; index < tours.Length; index++)
        {
            tours[index].Follow(plan.Robots[index]);
        }

        queue.AddRange(plan.Held.Select(held => held.Delivery));
        setup.AfterPlan(snapshot, plan);
    }

    private void ReadBatteries()
    {
        foreach (var battery in batteries)
        {
            battery?.Read(world.NowSeconds);
        }
    }
}
