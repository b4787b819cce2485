using Dispatch.Formats.Scenarios;
using Dispatch.Planning.Sites;

namespace Dispatch.Simulation.World;

/// <summary>The zones and edges that staff have shut in the simulated world. No robot can enter them, whatever it has been told.</summary>
internal sealed class Closures(SiteGraph graph)
{
    private readonly List<ScenarioClosure> begun = [];
    private double nowSeconds;

    /// <summary>The closures that have begun, and not yet ended.</summary>
    public IReadOnlyList<ScenarioClosure> InForce => begun;

    /// <summary>When the next closure ends; infinite if none is in force.</summary>
    public double NextEndSeconds { get; private set; } = double.PositiveInfinity;

    /// <summary>Shuts a place from now until the closure's end.</summary>
    public void Begin(ScenarioClosure closure)
    {
        begun.Add(closure);
        NextEndSeconds = Math.Min(NextEndSeconds, closure.Until);
    }

    public void AdvanceTo(double seconds)
    {
        nowSeconds = seconds;
        if (NextEndSeconds <= seconds)
        {
            begun.RemoveAll(closure => closure.Until <= nowSeconds);
            NextEndSeconds = begun.Select(closure => closure.Until).Append(double.PositiveInfinity).Min();
        }
    }

    public bool IsClosed(int edge)
    {
        foreach (var closure in begun)
        {
            if (Covers(closure, edge))
            {
                return true;
            }
        }

        return false;
    }

    private bool Covers(ScenarioClosure closure, int edge)
    {
        if (closure.Zone is null)
        {
            return graph.EdgeIndex[closure.Edge!] == edge;
        }

        return graph.ZonesOf(edge).Contains(graph.ZoneIndex[closure.Zone]);
    }
}
