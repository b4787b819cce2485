using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Waits;

/// <summary>
/// Travel times that the whole fleet shares. Each zone adds the wait that a rule predicts for this moment, however much later a robot gets
/// there.
/// </summary>
internal sealed class SharedWaits(SiteGraph site, WaitRule rule) : IWaitModel
{
    private readonly double[] waitSeconds = new double[site.ZoneCount];

    public OnlineGraph Graph { get; } = OnlineGraph.Create(site, ZoneCrossing.OfEachEdge(site), new Regions(site));

    public void Update(Snapshot snapshot)
    {
        for (var zone = 0; zone < waitSeconds.Length; zone++)
        {
            waitSeconds[zone] = rule(snapshot.Zones[zone], snapshot.NowSeconds);
        }

        Graph.SetWaits(waitSeconds);
    }

    public TravelTimes TimesFor(int robot) => Graph;
}
