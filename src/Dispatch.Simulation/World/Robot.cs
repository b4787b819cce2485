using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Simulation.World;

/// <summary>
/// Follows its route as a real robot does: the first step's actions, then the second step's edge, unless that is blocked.
/// </summary>
internal sealed class Robot(
    ScenarioRobot spec, SiteGraph site, Blockages blockages, TaskBook tasks, BatteryRates assumed, List<TraceEvent>? trace)
{
    // How long staff take to reach a robot that has run flat, and to give it a full battery.
    private const double RescueSeconds = 1800;

    private readonly BatteryPack? battery = spec.Battery is null ? null : new(spec.Battery, assumed);
    private RobotPlan plan = new([], [new RouteStep(site.NodeIndex[spec.Node], RouteStep.NoEdge, 0)]);
    private int step;
    private int stopsMade;
    private int stopsMadeHere;

    public string Id => spec.Id;

    /// <summary>Where it is, or the end of the edge that it is on.</summary>
    public int Node => plan.Steps[step].Node;

    public double FreeAtSeconds { get; private set; }

    /// <summary>When it next does something by itself.</summary>
    public double WakeAtSeconds { get; private set; }

    /// <summary>It has not yet looked around at <see cref="Node"/>.</summary>
    public bool IsArriving { get; set; } = true;

    /// <summary>The zone that keeps it from going on.</summary>
    public int? WaitingFor { get; private set; }

    public double DrivenSeconds { get; private set; }

    public Score Score => (battery?.Score ?? default) with { DrivenSeconds = DrivenSeconds };

    private bool IsToCharge => plan.Charge is not null && step == plan.Steps.Count - 1 && stopsMadeHere == plan.Steps[step].StopCount;

    public bool HasWork => stopsMade < plan.Stops.Count;

    public RobotState StateAt(double now, bool withHeading)
    {
        var stops = HasWork ? new Stop[plan.Stops.Count - stopsMade] : [];
        for (var index = 0; index < stops.Length; index++)
        {
            stops[index] = plan.Stops[stopsMade + index];
        }

        return new RobotState(Id, Node, Math.Max(now, FreeAtSeconds), spec.Capacity, stops)
        {
            SpeedFactor = spec.SpeedFactor,
            Heading = withHeading ? Heading() : [],
            Battery = battery?.Report(plan.Charge),
        };
    }

    /// <summary>Runs its battery on to now. One that has run out still ends the edge that it is on.</summary>
    public void AdvanceTo(double now)
    {
        battery?.AdvanceTo(now);
        if (battery is { IsFlat: true } && FreeAtSeconds <= now)
        {
            Note(new TraceEvent(now, Id, "flat"));
            (FreeAtSeconds, WakeAtSeconds, WaitingFor, IsArriving) = (now + RescueSeconds, now + RescueSeconds, null, true);
            battery.Swap(FreeAtSeconds);
        }
    }

    public void Follow(RobotPlan next) => (plan, step, stopsMade, stopsMadeHere) = (next, 0, 0, 0);

    /// <returns>Whether it picked up or dropped off anything.</returns>
    public bool Act(double now)
    {
        var before = stopsMade;
        (WaitingFor, WakeAtSeconds) = (null, double.PositiveInfinity);
        Plug(IsToCharge && battery is { IsDocked: true }, now);
        for (; stopsMadeHere < plan.Steps[step].StopCount && FreeAtSeconds <= now; stopsMadeHere++)
        {
            if (plan.Stops[stopsMade] is { IsPickup: true, Delivery.ReadySeconds: var ready } && ready > now)
            {
                WakeAtSeconds = ready;
                return stopsMade > before;
            }

            Make(plan.Stops[stopsMade++], now);
        }

        if (FreeAtSeconds <= now && step + 1 < plan.Steps.Count && (WaitingFor = blockages.ZoneBlocking(plan.Steps[step + 1].Edge)) is null)
        {
            var edge = site.Site.Edges[plan.Steps[++step].Edge];
            var seconds = edge.TravelSeconds / spec.SpeedFactor;
            Note(new TraceEvent(now, Id, "move", Edge: edge.Id));
            (FreeAtSeconds, WakeAtSeconds, IsArriving, stopsMadeHere) = (now + seconds, now + seconds, true, 0);
            DrivenSeconds += seconds;
            battery?.DriveUntil(FreeAtSeconds);
        }

        Plug(IsToCharge && FreeAtSeconds <= now, now);
        WakeAtSeconds = FreeAtSeconds > now ? FreeAtSeconds : WakeAtSeconds;
        return stopsMade > before;
    }

    /// <summary>A pickup counts from the start of loading, and a dropoff from the end of unloading.</summary>
    private void Make(Stop stop, double now)
    {
        FreeAtSeconds = now + (stop.IsPickup ? stop.Delivery.LoadSeconds : stop.Delivery.UnloadSeconds);
        if (stop.IsPickup)
        {
            Note(new TraceEvent(now, Id, "pickup", Task: stop.Delivery.Id));
            tasks.PickUp(stop.Delivery, Id);
        }
        else
        {
            Note(new TraceEvent(FreeAtSeconds, Id, "dropoff", Task: stop.Delivery.Id));
            tasks.DropOff(stop.Delivery, Id, FreeAtSeconds);
        }

        // It cannot look about while it handles a load.
        IsArriving = FreeAtSeconds > now;
    }

    private void Plug(bool docked, double now)
    {
        if (battery is not null && battery.IsDocked != docked)
        {
            battery.IsDocked = docked;
            Note(new TraceEvent(now, Id, docked ? "charge" : "unplug") { Node = site.Site.Nodes[Node].Id });
        }
    }

    private void Note(TraceEvent happening) => trace?.Add(happening with { BatteryPercent = battery?.Percent });

    private List<int> Heading()
    {
        List<int> edges = [];
        for (var next = step + 1; next < plan.Steps.Count
            && plan.Steps[next - 1].StopCount <= (next - 1 == step ? stopsMadeHere : 0); next++)
        {
            edges.Add(plan.Steps[next].Edge);
        }

        return edges;
    }
}
