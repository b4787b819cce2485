using System.Globalization;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.LifeCycle;

namespace Dispatch.Service.Tests.Faults;

public sealed class FaultSimulationTests(ITestOutputHelper output) : IAsyncLifetime
{
    private FaultyDatabase database;

    public async ValueTask InitializeAsync() => database = await FaultyDatabase.CreateAsync();

    public ValueTask DisposeAsync() => database.DisposeAsync();

    [Theory]
    [InlineData(Story.Plain, 40)]
    [InlineData(Story.Staff, 20)]
    [InlineData(Story.FailOver, 10)]
    [InlineData(Story.Everything, 10)]
    public async Task Every_promise_holds_under_faults(Story story, int seedCount)
    {
        var seeds = Enumerable.Range(Setting("DISPATCH_FAULT_FIRST_SEED", 1), Setting("DISPATCH_FAULT_SEEDS", seedCount)).ToList();
        List<string> failures = [];
        SortedDictionary<string, int> faults = new(StringComparer.Ordinal);
        foreach (var seed in seeds)
        {
            var run = new FaultRun(seed, database, story);
            if (await run.RunAsync() is { } failure)
            {
                failures.Add($"seed {seed}: {failure.Message}");
                if (failures.Count == 1)
                {
                    output.WriteLine($"Seed {seed}:\n{string.Join('\n', run.Trace)}\n{failure}");
                }
            }

            foreach (var (fault, count) in run.FaultCounts)
            {
                faults[fault] = faults.GetValueOrDefault(fault) + count;
            }
        }

        output.WriteLine($"{story}: {seeds.Count} seeds, {failures.Count} failed. Faults: {string.Join(", ", faults)}");
        Assert.True(failures.Count == 0, string.Join('\n', failures.Take(20)));
    }

    [Theory]
    [InlineData(1193)]
    [InlineData(2527)]
    public async Task A_near_tie_between_robots_reads_the_same_after_a_crash(int seed) =>
        Assert.Null(await new FaultRun(seed, database).RunAsync());

    [Theory]
    [InlineData(1, Story.Plain)]
    [InlineData(2, Story.Staff)]
    [InlineData(3, Story.Everything)]
    public async Task A_seed_replays_exactly(int seed, Story story)
    {
        var first = new FaultRun(seed, database, story);
        var second = new FaultRun(seed, database, story);
        await first.RunAsync();
        await second.RunAsync();

        Assert.NotEmpty(first.FaultCounts);
        Assert.Equal(first.Trace, second.Trace);
    }

    [Fact]
    public Task It_catches_a_database_that_loses_an_acknowledged_commit() =>
        AssertCaughtAsync("was acknowledged and is lost", seed => new FaultRun(seed, database) { LosesCommits = true });

    [Fact]
    public Task It_catches_a_load_on_board_that_is_queued_again() =>
        AssertCaughtAsync("has gone back from Loaded", TaskState.Loaded, task => task with { Status = TaskState.Queued, Robot = null });

    [Fact]
    public Task It_catches_a_task_that_two_robots_hold() =>
        AssertCaughtAsync("which does not hold it", TaskState.Assigned, task => task with { Robot = task.Robot == "r1" ? "r2" : "r1" });

    [Fact]
    public Task It_catches_a_route_over_capacity() =>
        AssertCaughtAsync("planned over capacity", TaskState.Assigned, task => task with { Load = 4 });

    [Fact]
    public Task It_catches_a_robot_that_confirms_a_dropoff_before_its_position_is_heard() =>
        AssertCaughtAsync("but its load is at", seed => new FaultRun(seed, database) { RobotsAreHasty = true });

    [Theory]
    [InlineData("robot.offline")]
    [InlineData("zone.blocked")]
    [InlineData("task.returning")]
    [InlineData("task.delivered")]
    public Task The_seeds_reach_the_hard_cases(string happening) => AssertSomeSeedAsync(happening, async seed =>
    {
        await new FaultRun(seed, database).RunAsync();
        await using var db = database.Open();
        return db.Events.Any(row => row.Type == happening);
    });

    private static int Setting(string name, int fallback) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } text ? int.Parse(text, CultureInfo.InvariantCulture) : fallback;

    private Task AssertCaughtAsync(string complaint, TaskState status, Func<TaskRow, TaskRow> corrupt)
    {
        return AssertCaughtAsync(complaint, seed => new FaultRun(seed, database) { Sabotage = Corrupt });

        IEnumerable<Row> Corrupt(FleetState state) => state.OpenTasks.Values.Where(task => task.Status == status).Select(corrupt);
    }

    private static Task AssertCaughtAsync(string complaint, Func<int, FaultRun> planted) => AssertSomeSeedAsync(
        complaint,
        async seed =>
            await planted(seed).RunAsync() is ViolationException caught && caught.Message.Contains(complaint, StringComparison.Ordinal));

    private static async Task AssertSomeSeedAsync(string sought, Func<int, Task<bool>> shows)
    {
        for (var seed = 1; !await shows(seed); seed++)
        {
            Assert.True(seed < 500, $"No seed shows '{sought}'.");
        }
    }
}
