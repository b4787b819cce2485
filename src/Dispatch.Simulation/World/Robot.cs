using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Simulation.World;

/// <summary>Follows its route as a real robot does: the first step's actions, then the second step's edge, unless that is blocked.</summary>
internal sealed class Robot(ScenarioRobot spec, SiteGraph site, Blockages blockages, TaskBook tasks, List<TraceEvent>? trace)
{
    private RobotPlan plan = new([], [new RouteStep(site.NodeIndex[spec.Node], RouteStep.NoEdge, 0)]);
    private int step;
    private int stopsMade;
    private int stopsMadeHere;

    public string Id => spec.Id;

    /// <summary>Where it is, or the end of the edge that it is on.</summary>
    public int Node => plan.Steps[step].Node;

    public double FreeAtSeconds { get; private set; }

    /// <summary>It has not yet looked around at <see cref="Node"/>.</summary>
    public bool IsArriving { get; set; } = true;

    /// <summary>The zone that keeps it from going on.</summary>
    public int? WaitingFor { get; private set; }

    public double DrivenSeconds { get; private set; }

    public bool HasWork => stopsMade < plan.Stops.Count;

    public RobotState StateAt(double now)
    {
        var stops = HasWork ? new Stop[plan.Stops.Count - stopsMade] : [];
        for (var index = 0; index < stops.Length; index++)
        {
            stops[index] = plan.Stops[stopsMade + index];
        }

        return new RobotState(Id, Node, Math.Max(now, FreeAtSeconds), spec.Capacity, stops);
    }

    public void Follow(RobotPlan next) => (plan, step, stopsMade, stopsMadeHere) = (next, 0, 0, 0);

    /// <returns>Whether it picked up or dropped off anything.</returns>
    public bool Act(double now)
    {
        var before = stopsMade;
        for (; stopsMadeHere < plan.Steps[step].StopCount; stopsMadeHere++)
        {
            Make(plan.Stops[stopsMade++], now);
        }

        WaitingFor = step + 1 < plan.Steps.Count ? blockages.ZoneBlocking(plan.Steps[step + 1].Edge) : null;
        if (step + 1 < plan.Steps.Count && WaitingFor is null)
        {
            var edge = site.Site.Edges[plan.Steps[++step].Edge];
            trace?.Add(new TraceEvent(now, Id, "move", Edge: edge.Id));
            (FreeAtSeconds, IsArriving, stopsMadeHere) = (now + edge.TravelSeconds, true, 0);
            DrivenSeconds += edge.TravelSeconds;
        }

        return stopsMade > before;
    }

    private void Make(Stop stop, double now)
    {
        trace?.Add(new TraceEvent(now, Id, stop.IsPickup ? "pickup" : "dropoff", Task: stop.Delivery.Id));
        if (stop.IsPickup)
        {
            tasks.PickUp(stop.Delivery, Id);
        }
        else
        {
            tasks.DropOff(stop.Delivery, Id, now);
        }
    }
}
