using Dispatch.Fleet.State;
using Dispatch.Formats.Scenarios;
using Dispatch.Simulation.World;

namespace Dispatch.Service.Tests.Faults;

/// <summary>Everything outside the service: the floor, its loads, and the robots, wards and staff who send requests.</summary>
internal sealed class Hospital
{
    private const int WardCount = 5;

    private readonly SimulatedWorld world = new(RingSite.Real);
    private readonly Network network;
    private readonly Timeline timeline;
    private readonly FaultInjector faults;
    private readonly RandomBlockages blockages;
    private readonly SimulatedPorter porter;
    private readonly bool hasStaff;
    private SimulatedStaff staff;

    public Hospital(Network network, Timeline timeline, FaultInjector faults, bool hasStaff)
    {
        this.network = network;
        this.timeline = timeline;
        this.faults = faults;
        this.hasStaff = hasStaff;
        Loads = new PhysicalLoads(world, timeline);
        blockages = new RandomBlockages(world, faults);
        porter = new SimulatedPorter(Loads, network, faults);
    }

    public PhysicalLoads Loads { get; }

    public List<RobotClient> Robots { get; } = [];

    public List<SimulatedWard> Wards { get; } = [];

    public void Populate(bool robotsAreHasty)
    {
        var robotCount = faults.Random.Next(2, 4);
        for (var number = 1; number <= robotCount; number++)
        {
            var capacity = faults.Random.Next(2, 4);
            var start = faults.ChooseFrom(RingSite.Published.Nodes);
            var body = world.AddRobot(new ScenarioRobot($"r{number}", start.Id, capacity));
            Robots.Add(new RobotClient(body, world, Loads, network, timeline, faults) { IsHasty = robotsAreHasty });
        }

        for (var number = 1; number <= WardCount; number++)
        {
            var ward = new SimulatedWard($"t{number}", network, timeline, faults);
            Loads.Add(ward.Order.Id, ward.Order.Load, ward.Order.Pickup);
            Wards.Add(ward);
        }

        staff = new SimulatedStaff([.. world.Robots.Select(robot => robot.Id)], network, timeline, faults);
    }

    public bool IsDone(FleetState page) =>
        Wards.TrueForAll(ward => ward.IsDone) && Robots.TrueForAll(robot => robot.IsDone) && porter.IsDone
        && SimulatedStaff.AllIsRestored(page);

    /// <summary>Lets one tick pass on the floor, and has everyone act.</summary>
    /// <param name="page">What the operations page shows.</param>
    public void Act(FleetState page)
    {
        var startSeconds = world.NowSeconds + Timeline.Tick.TotalSeconds;
        blockages.AddForTickAt(startSeconds);
        world.AdvanceTo(startSeconds);

        Wards.ForEach(ward => ward.Act());
        Robots.ForEach(robot => robot.Act());
        if (hasStaff)
        {
            staff.Act(page);
            porter.Act(page);
        }
    }

    /// <summary>Wards are told to send their orders again. Robots are told nothing.</summary>
    public void HearOfFailOver()
    {
        Loads.HasHistoryGoneBack = true;
        Wards.ForEach(ward => ward.StartOver());
    }
}
