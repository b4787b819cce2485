namespace Dispatch.EndToEnd.Tests.Fleet;

/// <summary>A robot that knows only the HTTP contract. It drives an edge in no time, and fails the test on an illegal route.</summary>
internal sealed class ContractRobot(Api api, Building building, string id, string startNode, int capacity)
{
    private static readonly TimeSpan PollPeriod = TimeSpan.FromMilliseconds(50);

    private readonly HashSet<string> onBoard = [];
    private Dictionary<string, bool> lastSeen = [];
    private string node = startNode;

    public RouteAnswer Route { get; private set; }

    public Task RegisterAsync() => api.PutAsync($"robots/{id}", new { node, capacity });

    public async Task RunAsync(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            if (!await StepAsync())
            {
                await Task.Delay(PollPeriod, CancellationToken.None);
            }
        }
    }

    /// <summary>Looks around, asks for its route, and does one action or drives one edge. False when it has to stand still.</summary>
    public async Task<bool> StepAsync()
    {
        await LookAsync();
        await ReportPositionAsync(edge: null, firstNode: node);
        switch (Route)
        {
            case { Steps: [{ Actions: [var action, ..] }, ..] }:
                return await HandleAsync(action);
            case { State: "moving", Steps: [_, var next, ..] } when building.IsPassable(next.Edge):
                building.DrivenEdges.Enqueue(next.Edge);
                await ReportPositionAsync(next.Edge, firstNode: next.Node);
                node = next.Node;
                return true;
            default:
                return false;
        }
    }

    private async Task LookAsync()
    {
        var inSight = building.ZonesSeenFrom(node).ToDictionary(zone => zone, building.IsBlocked);
        foreach (var (zone, blocked) in inSight.Except(lastSeen))
        {
            await api.PostAsync("observations", new { zone, blocked, robot = id });
            if (blocked)
            {
                building.ReportedBlockages.Enqueue(zone);
            }
        }

        lastSeen = inSight;
    }

    private async Task ReportPositionAsync(string edge, string firstNode)
    {
        var route = await api.PostAsync<RouteAnswer>($"robots/{id}/position", new { node, edge });

        Assert.Equal(id, route.Robot);
        Assert.Contains(route.State, (string[])["idle", "moving", "waiting"]);
        Assert.True(route.Version >= (Route?.Version ?? 0), $"{id}'s route went from version {Route?.Version} to {route.Version}.");
        Assert.Equal(firstNode, route.Steps[0].Node);
        Assert.All(
            route.Steps.Zip(route.Steps.Skip(1)),
            leg => Assert.True(building.Leads(leg.Second.Edge, leg.First.Node, leg.Second.Node), $"No such way: {leg}"));
        Route = route;
    }

    private async Task<bool> HandleAsync(ActionAnswer action)
    {
        var path = $"tasks/{action.Task}/{action.Type}";
        if (action.Type == "pickup")
        {
            // The task may have gone to another robot since this route was read.
            if (!await api.TryPostAsync(path, new { robot = id }))
            {
                return false;
            }

            Assert.True(onBoard.Add(action.Task), $"{id} was told to pick up {action.Task} again.");
            Assert.True(onBoard.Count <= capacity, $"{id} was loaded beyond its capacity.");
        }
        else
        {
            Assert.True(onBoard.Remove(action.Task), $"{id} was told to drop off {action.Task}, which it does not carry.");
            await api.PostAsync(path, new { robot = id });
        }

        building.Handlings.Enqueue(new Handling(action.Type, action.Task, node, id));
        return true;
    }
}
