using Dispatch.Planning.Sites;

namespace Dispatch.Cli.Demo;

/// <summary>A robot that knows the service only by its HTTP API, and sees a zone only from an end of one of the zone's edges.</summary>
internal sealed class SimulatedRobot(
    string id, string start, DispatchClient api, FloorPlan plan, World world, Director director, Narrator narrator)
{
    private const int Capacity = 4;
    private const int IdlePollSeconds = 5;
    private const double HeartbeatSeconds = 15;
    private static readonly TimeSpan LookAgainAfter = TimeSpan.FromSeconds(1);

    private readonly HoldUpStory story = new(id, world, narrator);
    private string node = start;
    private IReadOnlyList<RouteStep> legAhead = [];

    public Task RegisterAsync() => api.RegisterAsync(id, node, Capacity);

    /// <summary>Looks around, reports, and does the one thing that its route asks for next.</summary>
    public async Task StepAsync(CancellationToken cancellation)
    {
        story.Look(plan.EdgesAt(node), LeadsToWork(legAhead) ? legAhead : []);
        foreach (var seen in plan.EdgesAt(node).Where(edge => world.ZoneOf(edge.Id) is not null).DistinctBy(edge => world.ZoneOf(edge.Id)))
        {
            await api.ObserveAsync(id, seen.Id, world.IsBlocked(seen.Id));
        }

        var route = await api.ReportPositionAsync(id, node);
        legAhead = route.NextLeg();
        if (!LeadsToWork(route.Steps) && route.Steps.Count > 1)
        {
            story.Drop();
        }

        if (route.Steps is [{ Actions: [var action, ..] }, ..])
        {
            legAhead = [];
            await HandOverAsync(action);
        }
        else if (route.State == "idle")
        {
            await api.WaitForWorkAsync(id, IdlePollSeconds);
        }
        else if (legAhead is not [var next, ..] || plan.FindEdge(next.Edge) is not { } edge)
        {
            await Task.Delay(LookAgainAfter, cancellation);
        }
        else if (world.IsBlocked(edge.Id))
        {
            story.Stand(node);
            await Task.Delay(LookAgainAfter, cancellation);
        }
        else if (route.State == "waiting")
        {
            // Someone else reported it blocked, and it isn't.
            await api.ObserveAsync(id, edge.Id, blocked: false);
            await Task.Delay(LookAgainAfter, cancellation);
        }
        else
        {
            if (LeadsToWork(legAhead))
            {
                story.SetOff(legAhead);
                director.SetScene(legAhead);
            }

            await DriveAsync(edge, cancellation);
            (node, legAhead) = (next.Node, [.. legAhead.Skip(1)]);
        }
    }

    /// <summary>An idle robot drives too, to a better place to wait. What it meets on the way holds up no delivery.</summary>
    private static bool LeadsToWork(IReadOnlyList<RouteStep> steps) => steps.Any(step => step.Actions.Count > 0);

    private async Task HandOverAsync(RouteAction action)
    {
        await api.ConfirmAsync(id, action);
        if (action.Type == "pickup")
        {
            narrator.Tell(Happening.Pickup, $"{id} picked up {action.Task} at {node}");
        }
        else if (await api.StatusAsync(action.Task) == "delivered")
        {
            narrator.Tell(Happening.Delivered, $"{id} delivered {action.Task} to {node}");
        }
        else
        {
            narrator.Tell(Happening.Returned, $"{id} brought {action.Task}, which was cancelled, back to {node}");
        }
    }

    private async Task DriveAsync(Edge edge, CancellationToken cancellation)
    {
        for (var secondsLeft = edge.TravelSeconds; secondsLeft > 0; secondsLeft -= HeartbeatSeconds)
        {
            await Task.WhenAll(
                api.ReportPositionAsync(id, node, edge.Id),
                Task.Delay(TimeSpan.FromSeconds(Math.Min(secondsLeft, HeartbeatSeconds)), cancellation));
        }
    }
}
