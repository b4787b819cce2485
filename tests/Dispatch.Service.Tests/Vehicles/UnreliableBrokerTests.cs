using System.Globalization;
using Dispatch.Planning.LifeCycle;
using Dispatch.Service.Tests.Faults;

namespace Dispatch.Service.Tests.Vehicles;

public sealed class UnreliableBrokerTests : IAsyncLifetime
{
    private FaultyDatabase database;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(
        1, int.Parse(Environment.GetEnvironmentVariable("DISPATCH_VEHICLE_SEEDS") ?? "6", CultureInfo.InvariantCulture))];

    public async ValueTask InitializeAsync() => database = await FaultyDatabase.CreateAsync();

    public ValueTask DisposeAsync() => database.DisposeAsync();

    /// <remarks>A vehicle fails the test itself if it is made to handle a load that is not there.</remarks>
    [Theory, MemberData(nameof(Seeds))]
    public async Task No_task_is_lost_and_no_pick_repeated(int seed)
    {
        await using var story = new BrokerStory(seed, database);

        await story.PlayAsync();

        await using var db = database.Open();
        Assert.Equal(BrokerStory.TaskCount, db.Tasks.Count());
        foreach (var task in db.Tasks)
        {
            Assert.Equal(task.Status == TaskState.Delivered ? task.Dropoff : task.Pickup, story.World.Loads[task.Id]);
            Assert.InRange(
                story.World.Handlings.Count(handling => handling.EndsWith($"pick {task.Id}", StringComparison.Ordinal)), 0, 1);
        }
    }
}
