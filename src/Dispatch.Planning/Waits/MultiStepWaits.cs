using Dispatch.Planning.Blockages;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Waits;

/// <summary>Section 4.3: each passage of a zone has the wait predicted for its own time.</summary>
internal sealed class MultiStepWaits : IWaitModel
{
    private readonly TimedGraph graph;
    private IReadOnlyList<ZoneBelief> zones = [];

    public MultiStepWaits(SiteGraph site) => graph = new(site, (zone, arrival) => zones[zone].ExpectedWaitSeconds(arrival));

    public void Update(Snapshot snapshot)
    {
        zones = snapshot.Zones;
        graph.Forget();
    }

    public TravelTimes TimesFor(int robot) => graph;
}
