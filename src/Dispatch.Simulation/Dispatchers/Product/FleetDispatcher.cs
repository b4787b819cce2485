using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Commands.Sites;
using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Commands.Zones;
using Dispatch.Fleet.Rounds;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Simulation.World;

namespace Dispatch.Simulation.Dispatchers.Product;

/// <summary>
/// Runs a scenario on the service's own rules. Robots send the commands that they would send over HTTP, and follow the routes that they
/// would be given. So tasks, planning rounds, stalls and alerts work as they do in the service.
/// </summary>
internal sealed class FleetDispatcher : IDispatcher, IRoundHost
{
    // After this long with no task, the periodic rounds are skipped, so that a run with a gap of years still ends.
    private const double QuietSeconds = 1800;

    // Rounds are most of a run's cost, so a run has fewer of them than the service, and fewer that search in full.
    private static readonly FleetSettings CheaperRounds = new()
    {
        RollingPeriod = TimeSpan.FromSeconds(10),
        RepeatedSightingsAreNews = false,
    };

    private readonly SimulatedWorld world;
    private readonly DispatcherSetup setup;
    private readonly FleetSettings settings;
    private readonly InMemoryFleet fleet;
    private readonly PlanningRounds rounds;
    private readonly ZoneReporter zones;
    private readonly double batteryCheckSeconds;
    private double lastRoundSeconds;
    private double lastWorkSeconds;
    private double workResumesSeconds = double.PositiveInfinity;

    /// <param name="onEvent">Is called with each event that the fleet records.</param>
    public FleetDispatcher(SimulatedWorld world, DispatcherSetup setup, Action<EventRow>? onEvent)
    {
        this.world = world;
        this.setup = setup;
        settings = CheaperRounds with
        {
            Planner = setup.Planner,
            Estimation = setup.Estimation,
            CalendarShiftSeconds = setup.StartsAt.ToSeconds(),
        };
        fleet = new InMemoryFleet(settings, onEvent);
        rounds = new PlanningRounds(settings);
        zones = new ZoneReporter(world, fleet);
        batteryCheckSeconds = DispatcherSetup.BatteryCheckSeconds(world);

        Execute(new ReplaceSite(setup.Site.Site));
        foreach (var robot in world.Robots)
        {
            Execute(new RegisterRobot(robot.Id, robot.NodeId, robot.Spec.Capacity, robot.Spec.SpeedFactor) { IsFromScenario = true });
            ReportPosition(robot);
        }
    }

    public FleetState State => fleet.State;

    public DateTimeOffset Now => Instants.FromSeconds(world.NowSeconds);

    public DateTimeOffset ListeningSince => DateTimeOffset.UnixEpoch;

    public double NextRoundSeconds
    {
        get
        {
            if (fleet.WantsPlan)
            {
                return world.NowSeconds;
            }

            var isQuiet = world.NowSeconds - lastWorkSeconds >= QuietSeconds;
            if (isQuiet)
            {
                return Math.Min(lastRoundSeconds + batteryCheckSeconds, workResumesSeconds);
            }

            return rounds.NextDueAt.ToSeconds();
        }
    }

    public void Submit(ScenarioTask task) => Execute(new SubmitTask(task.Id, task.Pickup, task.Dropoff)
    {
        Load = task.Load,
        Priority = task.Priority,
        ReadyAt = InstantOf(task.ReadyAt),
        Deadline = InstantOf(task.Deadline),
        LoadSeconds = task.LoadSeconds,
        UnloadSeconds = task.UnloadSeconds,
        IsFromScenario = true,
    });

    public void Close(ScenarioClosure closure)
    {
        var place = closure.Zone is null ? ClosurePlace.Edge(closure.Edge!) : ClosurePlace.Zone(closure.Zone);

        // The fleet counts in milliseconds, so a very brief closure may be over as it begins.
        var until = Instants.FromSeconds(closure.Until);
        if (until > Now)
        {
            Execute(new ClosePlace(place, until));
        }
    }

    public void ReportSensor(int zone) => zones.ReportSensor(zone);

    public void ReportBegun(RobotBody robot)
    {
        if (robot.Activity == RobotActivity.Driving)
        {
            ReportPosition(robot);
        }
        else if (robot.Activity == RobotActivity.Loading && !robot.IsDue)
        {
            // The pickup is confirmed only at the end of loading. No other robot is to be sent for the load meanwhile.
            Execute(new PromisePickup(robot.HandledTask!, robot.Id));
        }
    }

    public void ReportFinished(RobotBody robot, RobotActivity activity)
    {
        switch (activity)
        {
            case RobotActivity.Loading:
                Execute(new ConfirmPickup(robot.HandledTask!, robot.Id));
                break;
            case RobotActivity.Unloading:
                Execute(new ConfirmDropoff(robot.HandledTask!, robot.Id));
                break;
            default:
                ReportPosition(robot);
                break;
        }
    }

    public void ReportLook(RobotBody robot, bool hasKeptWatch) => zones.ReportLook(robot, hasKeptWatch);

    public void PlanIfDue()
    {
        if (world.NowSeconds < NextRoundSeconds)
        {
            return;
        }

        zones.RepeatSensorsIfDue();
        foreach (var robot in world.Robots)
        {
            KeepInTouch(robot);
        }

        foreach (var command in rounds.Run(this))
        {
            Execute(command);
        }

        // Nothing happens during a simulated round, so the round has seen all that asked for a plan.
        fleet.WantsPlan = false;
        lastRoundSeconds = world.NowSeconds;
    }

    public Plan RunPlanner(Planner planner, Snapshot snapshot)
    {
        var plan = planner.Plan(snapshot with { Seed = setup.Seed });
        setup.AfterPlan(snapshot, plan);
        return plan;
    }

    public Instruction InstructionFor(RobotBody robot)
    {
        var route = State.Robots[robot.Id].Route;
        var steps = route.PermittedSteps();
        var here = steps[0];
        if (here.Actions is [var action, ..])
        {
            return Instruction.HandOver(action.Task, isPickup: action.Type == ActionType.Pickup);
        }

        if (here.Charge is not null)
        {
            return Instruction.Charge;
        }

        var mayDrive = route.State == RouteState.Moving && steps.Length > 1;
        return mayDrive ? Instruction.Drive(world.Site.EdgeIndex[steps[1].Edge!]) : Instruction.Stand;
    }

    public void EndMoment()
    {
        // A task counts as work from a while before its load is ready, and not through all the years that it may be ordered ahead.
        workResumesSeconds = double.PositiveInfinity;
        foreach (var (_, task) in State.OpenTasks)
        {
            var isWorkFromSeconds = task.ReleasedAt().ToSeconds() - QuietSeconds;
            if (isWorkFromSeconds <= world.NowSeconds)
            {
                lastWorkSeconds = world.NowSeconds;
                return;
            }

            workResumesSeconds = Math.Min(workResumesSeconds, isWorkFromSeconds);
        }
    }

    private static DateTimeOffset? InstantOf(double? seconds) => seconds is null ? null : Instants.FromSeconds(seconds.Value);

    /// <summary>
    /// Repeats a robot's position and what it sees. A real robot does so all the time, but only the repeats just before a round can matter.
    /// </summary>
    private void KeepInTouch(RobotBody robot)
    {
        if (robot.Activity == RobotActivity.Flat)
        {
            return;
        }

        var known = State.Robots[robot.Id];
        var gaugeHasMoved = robot.IsStanding && robot.Battery?.GaugePercent != known.BatteryPercent;
        if (gaugeHasMoved || Now - known.LastSeenAt >= settings.RobotTimeout / 2)
        {
            ReportPosition(robot);
        }

        zones.RepeatLook(robot);
    }

    private void ReportPosition(RobotBody robot) =>
        Execute(new ReportPosition(robot.Id, robot.NodeId, robot.EdgeId) { BatteryPercent = robot.Battery?.GaugePercent });

    private void Execute(ICommand command) => fleet.Execute(command, Now);
}
