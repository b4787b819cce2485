using Dispatch.Fleet.Commands.Zones;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Simulation.World;

namespace Dispatch.Simulation.Dispatchers.Product;

/// <summary>Tells the fleet what simulated robots and sensors see of zones.</summary>
internal sealed class ZoneReporter(SimulatedWorld world, InMemoryFleet fleet)
{
    // A sensor repeats itself this often, so that zones learn from the time in which nothing changes.
    private const double SensorHeartbeatSeconds = 300;

    private readonly SortedSet<int> zonesWithSensors = [];
    private double lastSensorHeartbeatSeconds;

    private DateTimeOffset Now => Instants.FromSeconds(world.NowSeconds);

    /// <param name="hasKeptWatch">The robot has had its zones in sight since its last look, and so reports only changes.</param>
    public void ReportLook(RobotBody robot, bool hasKeptWatch)
    {
        foreach (var zone in robot.ZonesInSight)
        {
            if (!hasKeptWatch || RowOf(zone)?.Blocked != world.Blockages.IsBlocked(zone))
            {
                SendSighting(robot, zone, hasKeptWatch);
            }
        }
    }

    /// <summary>Reports each zone in the robot's sight that nobody has reported at this moment.</summary>
    public void RepeatLook(RobotBody robot)
    {
        foreach (var zone in robot.ZonesInSight)
        {
            if (RowOf(zone)?.SeenAt != Now)
            {
                SendSighting(robot, zone, hasKeptWatch: true);
            }
        }
    }

    public void ReportSensor(int zone)
    {
        zonesWithSensors.Add(zone);
        SendSensorReport(zone);
    }

    public void RepeatSensorsIfDue()
    {
        if (world.NowSeconds - lastSensorHeartbeatSeconds < SensorHeartbeatSeconds)
        {
            return;
        }

        lastSensorHeartbeatSeconds = world.NowSeconds;
        foreach (var zone in zonesWithSensors)
        {
            SendSensorReport(zone);
        }
    }

    private void SendSensorReport(int zone) =>
        Send(new ReportObservation(world.Blockages.IsBlocked(zone)) { Zone = IdOf(zone), WatchSeconds = SensorWatch.MaxWatchSeconds });

    private void SendSighting(RobotBody robot, int zone, bool hasKeptWatch) =>
        Send(new ReportObservation(world.Blockages.IsBlocked(zone)) { Zone = IdOf(zone), Robot = robot.Id, Continuous = hasKeptWatch });

    private void Send(ReportObservation report) => fleet.Execute(report, Now);

    private ZoneRow? RowOf(int zone) => fleet.State.FindZoneRow(IdOf(zone));

    private string IdOf(int zone) => world.Site.Site.Zones[zone].Id;
}
