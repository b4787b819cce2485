using Dispatch.Planning.Blockages;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Waits;

/// <summary>Section 4.3: each passage of a zone has the wait predicted for its own time.</summary>
internal sealed class TimedWaits : WaitModel
{
    private readonly TimedGraph graph;
    private IReadOnlyList<ZoneBelief> zones = [];

    public TimedWaits(SiteGraph site, Func<ZoneBelief, double, double> waitAt) => graph = new(site, (zone, arrival) => waitAt(zones[zone], arrival));

    public override void Update(Snapshot snapshot)
    {
        zones = snapshot.Zones;
        graph.Forget();
    }

    public override TravelTimes TimesFor(int robot) => graph;
}
