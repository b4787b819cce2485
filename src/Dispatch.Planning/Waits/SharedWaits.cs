using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Waits;

/// <summary>One online graph for the whole fleet, with each zone's wait as it is now.</summary>
internal sealed class SharedWaits(SiteGraph site, WaitRule rule) : IWaitModel
{
    private readonly OnlineGraph graph = OnlineGraph.Maker(site, Crossing.OfEachEdge(site))();
    private readonly double[] waits = new double[site.Site.Zones.Count];

    public OnlineGraph Graph => graph;

    public void Update(Snapshot snapshot)
    {
        for (var zone = 0; zone < waits.Length; zone++)
        {
            waits[zone] = rule(snapshot.Zones[zone], snapshot.NowSeconds);
        }

        graph.SetWaits(waits);
    }

    public TravelTimes TimesFor(int robot) => graph;
}
