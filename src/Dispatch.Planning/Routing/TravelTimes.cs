using Dispatch.Planning.Sites;

namespace Dispatch.Planning.Routing;

/// <summary>Predicts how long trips take, waits included, and gives the paths that take that long.</summary>
internal abstract class TravelTimes(SiteGraph site)
{
    private readonly List<int> pathBuffer = [];

    public SiteGraph Site => site;

    /// <summary>The quickest path's time, or infinity if there is no path.</summary>
    public abstract double Seconds(int from, int to, double departureSeconds);

    /// <summary>Appends the edges of the quickest path, which must exist.</summary>
    public abstract void AppendPath(int from, int to, double departureSeconds, List<int> edges);

    /// <summary>Extends a route from its last step along the quickest path to a node, with the time of arrival at each new step.</summary>
    public void AppendSteps(List<RouteStep> steps, int to, double departureSeconds, double speedFactor = 1)
    {
        var node = steps[^1].Node;
        pathBuffer.Clear();
        AppendPath(node, to, departureSeconds, pathBuffer);

        var etaSeconds = departureSeconds;
        foreach (var edge in pathBuffer)
        {
            node = site.OtherEnd(edge, node);
            etaSeconds += EdgeSeconds(edge, etaSeconds) / speedFactor;
            steps.Add(new RouteStep(node, edge, etaSeconds));
        }
    }

    protected abstract double WaitSecondsAt(int zone, double arrivalSeconds);

    /// <summary>The time to drive an edge, plus the wait at each of its zones.</summary>
    protected double EdgeSeconds(int edge, double arrivalSeconds)
    {
        var seconds = site.TravelSeconds[edge];
        foreach (var zone in site.ZonesOf(edge))
        {
            seconds += WaitSecondsAt(zone, arrivalSeconds);
        }

        return seconds;
    }
}
