using Dispatch.Simulation.World;

namespace Dispatch.Cli.Demo;

/// <summary>A robot's software. It knows the service only by its HTTP API, and drives a body in the simulated world.</summary>
/// <remarks>
/// The simulated robot (its body) keeps no list of loads, since users order tasks and move loads in ways that the demo never hears of.
/// </remarks>
internal sealed class RobotClient(RobotBody body, RealTimeWorld world, DispatchClient api, BlockageStager stager, Narrator narrator)
{
    private const int PollSeconds = 5;
    private const double HeartbeatSeconds = 15;
    private static readonly TimeSpan LookAgainAfter = TimeSpan.FromSeconds(1);

    private readonly BlockedRobotNarrator blockedNarrator = new(body.Id, world, narrator);

    // The steps from the robot's node to its next action, by the last route that it was given.
    private IReadOnlyList<RouteStep> leg = [];

    public Task RegisterAsync() => api.RegisterAsync(body.Id, body.NodeId, body.Spec.Capacity);

    /// <summary>Looks around, reports, and does the one thing that its route asks for next.</summary>
    public async Task StepAsync(CancellationToken cancellation)
    {
        await ReportZonesInSightAsync();
        var route = await ReportPositionAsync();

        world.CatchUp();
        SetDocked(route.ActionHere is { IsCharge: true });
        if (route.Steps.Count > 1 && !LeadsToWork(route.Steps))
        {
            blockedNarrator.OnWorkLost();
        }

        if (route.ActionHere is { } action)
        {
            leg = [];
            await DoActionAsync(action, cancellation);
            return;
        }

        leg = route.NextLeg();
        if (leg.Count == 0)
        {
            // There is no work, or staff have closed the way on.
            await api.WaitForWorkAsync(body.Id, PollSeconds);
        }
        else
        {
            await DriveOrWaitAsync(route.SaysToWait, cancellation);
        }
    }

    /// <summary>An idle robot drives too, to a charger or a better place to wait. What it meets on the way holds up no delivery.</summary>
    private static bool LeadsToWork(IReadOnlyList<RouteStep> steps) =>
        steps.Any(step => step.Actions.Any(action => action.Task is not null));

    private async Task ReportZonesInSightAsync()
    {
        world.CatchUp();
        var sightings = world.LookAround(body);
        if (LeadsToWork(leg))
        {
            blockedNarrator.OnLook(sightings.Select(sighting => sighting.Zone), leg);
        }

        foreach (var sighting in sightings)
        {
            // The service has its own name for the zone of a single edge, so a zone is named only where its edge would be ambiguous.
            var zoneId = sighting.EdgeIsInSeveralZones ? sighting.Zone.Id : null;
            await api.ReportObservationAsync(body.Id, sighting.EdgeId, world.IsBlocked(sighting.Zone), zoneId);
        }
    }

    private Task<RobotRoute> ReportPositionAsync()
    {
        world.CatchUp();
        return api.ReportPositionAsync(body.Id, body.NodeId, body.EdgeId, body.Battery?.GaugePercent);
    }

    private void SetDocked(bool isDocked)
    {
        if (body.Battery is null || body.Battery.IsDocked == isDocked)
        {
            return;
        }

        body.SetDocked(isDocked);
        var verb = isDocked ? "docks at" : "leaves the charger at";
        narrator.Tell(Topic.Charging, $"{body.Id} {verb} {body.NodeId} with {body.Battery.GaugePercent}%");
    }

    private async Task DoActionAsync(RouteAction action, CancellationToken cancellation)
    {
        if (action.Task is not { } task)
        {
            // The robot charges for as long as its route says so.
            await Task.Delay(LookAgainAfter, cancellation);
            return;
        }

        await api.ConfirmAsync(body.Id, action.Type, task);
        if (action.IsPickup)
        {
            narrator.Tell(Topic.Pickup, $"{body.Id} picked up {task} at {body.NodeId}");
        }
        else if (await api.GetStatusAsync(task) == "delivered")
        {
            narrator.Tell(Topic.Delivered, $"{body.Id} delivered {task} to {body.NodeId}");
        }
        else
        {
            narrator.Tell(Topic.Returned, $"{body.Id} brought {task}, which was cancelled, back to {body.NodeId}");
        }
    }

    private async Task DriveOrWaitAsync(bool isToldToWait, CancellationToken cancellation)
    {
        if (NextEdge() is not { } edge)
        {
            await Task.Delay(LookAgainAfter, cancellation);
            return;
        }

        if (!isToldToWait && body.TryDepart(edge))
        {
            await DriveAsync(world.Graph.Site.Edges[edge].TravelSeconds, cancellation);
            return;
        }

        var edgeId = leg[0].Edge!;
        if (world.IsBlocked(edgeId))
        {
            blockedNarrator.OnStand(body.NodeId);
        }
        else
        {
            // Someone else reported it blocked, and it isn't.
            await api.ReportObservationAsync(body.Id, edgeId, blocked: false);
        }

        await Task.Delay(LookAgainAfter, cancellation);
    }

    /// <summary>Null if the route takes a way that the world lacks because a user has changed the service's site.</summary>
    private int? NextEdge()
    {
        if (!world.Graph.EdgeIndex.TryGetValue(leg[0].Edge!, out var edge))
        {
            return null;
        }

        var leavesHere = world.Graph.Across(edge, body.Node) is not null;
        return leavesHere ? edge : null;
    }

    /// <summary>Waits while the robot drives the edge that it has just entered, and sends heartbeats meanwhile.</summary>
    private async Task DriveAsync(double travelSeconds, CancellationToken cancellation)
    {
        if (LeadsToWork(leg))
        {
            blockedNarrator.OnSetOff(leg);
            stager.StageAhead(leg, travelSeconds);
        }

        try
        {
            for (var secondsLeft = travelSeconds; secondsLeft > 0; secondsLeft -= HeartbeatSeconds)
            {
                var untilNextReport = TimeSpan.FromSeconds(Math.Min(secondsLeft, HeartbeatSeconds));
                await Task.WhenAll(ReportPositionAsync(), Task.Delay(untilNextReport, cancellation));
            }
        }
        catch (HttpRequestException)
        {
            // The service does not accept that the robot is on this edge, so the robot starts again from the node.
            body.TurnBack();
            throw;
        }

        world.CatchUp();
        body.FinishActivity();
        leg = [.. leg.Skip(1)];
    }
}
