using Dispatch.Planning.Blockages;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Waits;

/// <summary>
/// Travel times for the <c>multi-step</c> policy. Each time that a path passes a zone, it has the wait that is predicted for that moment
/// (the thesis's section 4.3).
/// </summary>
internal sealed class MultiStepWaits : IWaitModel
{
    private readonly TimedGraph graph;
    private IReadOnlyList<ZoneBelief> beliefs = [];

    public MultiStepWaits(SiteGraph site) => graph = new TimedGraph(site, ExpectedWaitSeconds);

    public void Update(Snapshot snapshot)
    {
        beliefs = snapshot.Zones;
        graph.ClearSearches();
    }

    public TravelTimes TimesFor(int robot) => graph;

    private double ExpectedWaitSeconds(int zone, double arrivalSeconds) => beliefs[zone].ExpectedWaitSeconds(arrivalSeconds);
}
