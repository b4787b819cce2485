using Dispatch.Planning.Blockages;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Waits;

/// <summary>One online graph for the whole fleet, with each zone's wait as it is now.</summary>
internal sealed class SharedWaits(SiteGraph site, Func<ZoneBelief, double, double> waitAt) : WaitModel
{
    private readonly OnlineGraph graph = OnlineGraph.Maker(site, Crossing.OfEachEdge(site))();
    private readonly double[] waits = new double[site.Site.Zones.Count];

    public OnlineGraph Graph => graph;

    public override void Update(Snapshot snapshot)
    {
        for (var zone = 0; zone < waits.Length; zone++)
        {
            waits[zone] = waitAt(snapshot.Zones[zone], snapshot.NowSeconds);
        }

        graph.SetWaits(waits);
    }

    public override TravelTimes TimesFor(int robot) => graph;
}
