using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Waits;

/// <summary>
/// Travel times for the <c>single-step</c> policy. Each robot has its own, in which a zone adds the wait that is expected at the soonest
/// that this robot could be there (the thesis's section 4.2).
/// </summary>
internal sealed class SingleStepWaits(SiteGraph site) : IWaitModel
{
    private readonly ZoneCrossing[] crossings = ZoneCrossing.OfEachEdge(site);
    private readonly Regions regions = new(site);
    private readonly ClearTrips trips = new(site);
    private readonly List<OnlineGraph> graphOfRobot = [];
    private readonly double[]?[] secondsToZonesFromNode = new double[]?[site.NodeCount];
    private readonly double[] waitSeconds = new double[site.ZoneCount];

    public void Update(Snapshot snapshot)
    {
        while (graphOfRobot.Count < snapshot.Robots.Count)
        {
            graphOfRobot.Add(OnlineGraph.Create(site, crossings, regions));
        }

        foreach (var (index, robot) in snapshot.Robots.Index())
        {
            var secondsToZones = SecondsToZones(robot.Node);
            for (var zone = 0; zone < waitSeconds.Length; zone++)
            {
                var soonestArrival = robot.FreeAtSeconds + secondsToZones[zone];
                waitSeconds[zone] = snapshot.Zones[zone].ExpectedWaitSeconds(soonestArrival);
            }

            graphOfRobot[index].SetWaits(waitSeconds);
        }
    }

    public TravelTimes TimesFor(int robot) => graphOfRobot[robot];

    private double[] SecondsToZones(int from) => secondsToZonesFromNode[from] ??= MeasureToZones(from);

    /// <summary>The time to the nearest end of each zone when nothing is blocked.</summary>
    private double[] MeasureToZones(int from)
    {
        var secondsToZones = new double[site.ZoneCount];
        Array.Fill(secondsToZones, double.PositiveInfinity);
        var secondsToNodes = trips.SecondsFrom(from);
        for (var node = 0; node < secondsToNodes.Length; node++)
        {
            foreach (var zone in site.ZonesSeenFrom(node))
            {
                secondsToZones[zone] = Math.Min(secondsToZones[zone], secondsToNodes[node]);
            }
        }

        return secondsToZones;
    }
}
