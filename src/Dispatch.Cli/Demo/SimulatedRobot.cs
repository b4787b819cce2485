using Dispatch.Planning.Sites;

namespace Dispatch.Cli.Demo;

/// <summary>A robot that knows the service only by its HTTP API, and sees a zone only from an end of one of the zone's edges.</summary>
internal sealed class SimulatedRobot(
    string id, string start, SimulatedBattery? battery, DispatchClient api, FloorPlan plan, World world, Director director,
    Narrator narrator)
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

        var route = await api.ReportPositionAsync(id, node, null, battery?.Read());
        Plug(route.Steps is [{ Actions: [{ Type: "charge" }, ..] }, ..]);
        legAhead = route.NextLeg();
        if (!LeadsToWork(route.Steps) && route.Steps.Count > 1)
        {
            story.Drop();
        }

        if (route.Steps is [{ Actions: [var action, ..] }, ..])
        {
            legAhead = [];
            await (action.Task is { } task ? HandOverAsync(action.Type, task) : Task.Delay(LookAgainAfter, cancellation));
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

    /// <summary>An idle robot drives too, to a charger or a better place to wait. What it meets on the way holds up no delivery.</summary>
    private static bool LeadsToWork(IReadOnlyList<RouteStep> steps) =>
        steps.Any(step => step.Actions.Any(action => action.Task is not null));

    private void Plug(bool docked)
    {
        if (battery is not null && battery.IsCharging != docked)
        {
            (docked ? (Action)battery.Charge : battery.Stand)();
            narrator.Tell(Happening.Charging, $"{id} {(docked ? "docks at" : "leaves the charger at")} {node} with {battery.Read()}%");
        }
    }

    private async Task HandOverAsync(string type, string task)
    {
        await api.ConfirmAsync(id, type, task);
        if (type == "pickup")
        {
            narrator.Tell(Happening.Pickup, $"{id} picked up {task} at {node}");
        }
        else if (await api.StatusAsync(task) == "delivered")
        {
            narrator.Tell(Happening.Delivered, $"{id} delivered {task} to {node}");
        }
        else
        {
            narrator.Tell(Happening.Returned, $"{id} brought {task}, which was cancelled, back to {node}");
        }
    }

    private async Task DriveAsync(Edge edge, CancellationToken cancellation)
    {
        battery?.Drive();
        for (var secondsLeft = edge.TravelSeconds; secondsLeft > 0; secondsLeft -= HeartbeatSeconds)
        {
            await Task.WhenAll(
                api.ReportPositionAsync(id, node, edge.Id, battery?.Read()),
                Task.Delay(TimeSpan.FromSeconds(Math.Min(secondsLeft, HeartbeatSeconds)), cancellation));
        }

        battery?.Stand();
    }
}
