namespace Dispatch.Cli.Demo;

/// <summary>Orders deliveries as ward systems would, and no faster than the robots get through them.</summary>
internal sealed class SimulatedWards(DeliveryPlaces places, DispatchClient api, Narrator narrator, Random random)
{
    private const int MaxOpenTasks = 8;
    private const double ShareFromHubs = 0.5;
    private const int FirstDeadlineSeconds = 45;

    // The first few orders come quickly, so that every robot soon has work.
    private const int OpeningOrders = 5;
    private const int OpeningPauseSeconds = 3;
    private const int MinPauseSeconds = 8;
    private const int MaxPauseSeconds = 24;

    // A priority is listed as often as it is likely.
    private static readonly string[] Priorities = ["routine", "routine", "routine", "routine", "urgent", "urgent", "stat"];

    private readonly List<string> openTasks = [];
    private int orderCount;

    /// <summary>Orders a delivery, unless too many are open, and then pauses.</summary>
    public async Task StepAsync(CancellationToken cancellation)
    {
        await ForgetFinishedTasksAsync();
        if (openTasks.Count < MaxOpenTasks)
        {
            await OrderAsync();
        }

        await Task.Delay(TimeSpan.FromSeconds(ChoosePauseSeconds()), cancellation);
    }

    private async Task ForgetFinishedTasksAsync()
    {
        foreach (var task in openTasks.ToList())
        {
            if (await api.GetStatusAsync(task) is "delivered" or "cancelled")
            {
                openTasks.Remove(task);
            }
        }
    }

    private async Task OrderAsync()
    {
        orderCount++;
        var id = $"t{orderCount}";
        var request = orderCount == 1 ? FirstRequest(id) : RandomRequest(id);
        await api.SubmitAsync(request);
        openTasks.Add(id);
        narrator.Tell(Topic.Task, $"{id} ordered from {request.Pickup} to {request.Dropoff} ({request.Priority})");
    }

    private DeliveryRequest FirstRequest(string id)
    {
        // The deadline keeps later tasks from being put ahead of this one.
        var deadline = DateTimeOffset.UtcNow.AddSeconds(FirstDeadlineSeconds);
        return new DeliveryRequest(id, places.FirstTrip.Pickup, places.FirstTrip.Dropoff, "stat", deadline);
    }

    private DeliveryRequest RandomRequest(string id)
    {
        var isFromHub = places.Hubs.Count > 0 && random.NextDouble() < ShareFromHubs;
        var pickup = ChooseOne(isFromHub ? places.Hubs : places.Stops);
        var dropoff = ChooseOne([.. places.Stops.Where(stop => stop != pickup)]);
        return new DeliveryRequest(id, pickup, dropoff, ChooseOne(Priorities));
    }

    private int ChoosePauseSeconds()
    {
        if (orderCount < OpeningOrders)
        {
            return OpeningPauseSeconds;
        }

        return random.Next(MinPauseSeconds, MaxPauseSeconds + 1);
    }

    private string ChooseOne(IReadOnlyList<string> choices) => choices[random.Next(choices.Count)];
}
