using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Waits;

/// <summary>Section 4.2: an online graph for each robot, with each zone's wait at the soonest that the robot could be there.</summary>
internal sealed class SingleStepWaits(SiteGraph site) : IWaitModel
{
    private readonly Func<OnlineGraph> makeGraph = OnlineGraph.Maker(site, Crossing.OfEachEdge(site));
    private readonly List<OnlineGraph> graphs = [];
    private readonly ClearTrips trips = new(site);
    private readonly double[]?[] secondsToZones = new double[]?[site.NodeCount];
    private readonly double[] waits = new double[site.Site.Zones.Count];

    public void Update(Snapshot snapshot)
    {
        foreach (var (index, robot) in snapshot.Robots.Index())
        {
            var soonest = secondsToZones[robot.Node] ??= MeasureFrom(robot.Node);
            for (var zone = 0; zone < waits.Length; zone++)
            {
                waits[zone] = snapshot.Zones[zone].ExpectedWaitSeconds(robot.FreeAtSeconds + soonest[zone]);
            }

            if (index == graphs.Count)
            {
                graphs.Add(makeGraph());
            }

            graphs[index].SetWaits(waits);
        }
    }

    public TravelTimes TimesFor(int robot) => graphs[robot];

    private double[] MeasureFrom(int start)
    {
        var soonest = new double[waits.Length];
        Array.Fill(soonest, double.PositiveInfinity);
        var seconds = trips.From(start);
        for (var node = 0; node < seconds.Length; node++)
        {
            foreach (var zone in site.ZonesSeenFrom(node))
            {
                soonest[zone] = Math.Min(soonest[zone], seconds[node]);
            }
        }

        return soonest;
    }
}
