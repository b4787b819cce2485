using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Routing;

/// <summary>A prediction of how long trips take, waits included, and of the paths that take that long.</summary>
internal abstract class TravelTimes(SiteGraph site)
{
    private readonly List<int> traced = [];

    public SiteGraph Site => site;

    /// <summary>Infinite if there is no path.</summary>
    public abstract double Seconds(int from, int to, double departureSeconds);

    /// <summary>Appends the edges of the quickest path, which must exist.</summary>
    public abstract void AppendPath(int from, int to, double departureSeconds, List<int> edges);

    /// <summary>Extends the steps along the quickest path to a node.</summary>
    public void Trace(List<RouteStep> steps, int to, double departureSeconds, double speedFactor = 1)
    {
        var (node, time) = (steps[^1].Node, departureSeconds);
        traced.Clear();
        AppendPath(node, to, departureSeconds, traced);
        foreach (var edge in traced)
        {
            node = site.OtherEnd(edge, node);
            time += EdgeSeconds(edge, time) / speedFactor;
            steps.Add(new RouteStep(node, edge, time));
        }
    }

    protected abstract double WaitSeconds(int zone, double arrivalSeconds);

    protected double EdgeSeconds(int edge, double arrivalSeconds)
    {
        var seconds = site.TravelSeconds[edge];
        foreach (var zone in site.ZonesOf(edge))
        {
            seconds += WaitSeconds(zone, arrivalSeconds);
        }

        return seconds;
    }
}
