namespace Dispatch.Cli.Demo;

/// <summary>Orders deliveries as ward systems would, and no faster than the robots get through them.</summary>
internal sealed class SimulatedWards(Places places, DispatchClient api, Narrator narrator, Random random)
{
    private const int MostOpenTasks = 8;
    private const int OpeningRush = 5;
    private const double ShareFromHubs = 0.5;
    private static readonly string[] Priorities = ["routine", "routine", "routine", "routine", "urgent", "urgent", "stat"];

    private readonly List<string> open = [];
    private int ordered;

    public async Task OrderAsync(CancellationToken cancellation)
    {
        foreach (var task in open.ToList())
        {
            if (await api.StatusAsync(task) is "delivered" or "cancelled")
            {
                open.Remove(task);
            }
        }

        if (open.Count < MostOpenTasks)
        {
            var order = ++ordered == 1 ? FirstOrder() : RandomOrder();
            await api.OrderAsync(order);
            open.Add(order.Id);
            narrator.Tell(Happening.Task, $"{order.Id} ordered from {order.Pickup} to {order.Dropoff} ({order.Priority})");
        }

        await Task.Delay(TimeSpan.FromSeconds(ordered < OpeningRush ? 3 : random.Next(8, 25)), cancellation);
    }

    // The deadline keeps later tasks from being put ahead of it.
    private Order FirstOrder() =>
        new($"t{ordered}", places.FirstTrip.Pickup, places.FirstTrip.Dropoff, "stat", DateTimeOffset.UtcNow.AddSeconds(45));

    private Order RandomOrder()
    {
        var pickup = Any(places.Hubs.Count > 0 && random.NextDouble() < ShareFromHubs ? places.Hubs : places.Stops);
        return new Order($"t{ordered}", pickup, Any([.. places.Stops.Where(stop => stop != pickup)]), Any(Priorities));
    }

    private string Any(IReadOnlyList<string> choices) => choices[random.Next(choices.Count)];
}
