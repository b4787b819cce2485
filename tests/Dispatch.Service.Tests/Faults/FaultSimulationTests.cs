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
        AssertSomeRunFailsAsync("was acknowledged and is lost", seed => new FaultRun(seed, database) { LosesCommits = true });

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
        AssertSomeRunFailsAsync("but its load is at", seed => new FaultRun(seed, database) { RobotsAreHasty = true });

    [Fact]
    public Task It_catches_a_pin_that_is_passed_over() =>
        AssertCaughtAsync("is pinned to r9", TaskState.Assigned, task => task with { PinnedTo = "r9" });

    [Fact]
    public Task It_catches_work_for_a_robot_that_is_out_of_service() =>
        AssertCaughtAsync("is out of service", state => state.Robots.Values.Select(robot => robot with { OutOfService = true }));

    [Fact]
    public Task It_catches_a_route_through_a_closure() => AssertCaughtAsync(
        "which is closed", state => state.Zones.Values.Select(zone => zone with { ClosedUntil = DateTimeOffset.UnixEpoch.AddYears(100) }));

    [Fact]
    public Task It_catches_a_route_along_an_edge_that_the_site_has_lost() => AssertCaughtAsync(
        "which the site does not allow", state =>
        {
            var isAnyoneToDrive = state.Robots.Values.Any(robot => robot.Route.NextEdge() is not null);
            return isAnyoneToDrive ? [state.StoredSite with { Site = RingSite.Versions.Single(site => site.Name == "one-way") }] : [];
        });

    [Theory]
    [InlineData("robot.offline", Story.Plain)]
    [InlineData("zone.blocked", Story.Plain)]
    [InlineData("task.returning", Story.Plain)]
    [InlineData("task.delivered", Story.Plain)]
    [InlineData("task.relocated", Story.Staff)]
    [InlineData("task.deliveredByHand", Story.Staff)]
    [InlineData("task.pinned", Story.Staff)]
    [InlineData("robot.removed", Story.Staff)]
    [InlineData("robot.outOfService", Story.Staff)]
    [InlineData("zone.closed", Story.Staff)]
    [InlineData("task.relocated", Story.FailOver)]
    public Task The_seeds_reach_the_hard_cases(string happening, Story story) => AssertSomeSeedAsync(happening, async seed =>
    {
        await new FaultRun(seed, database, story).RunAsync();
        await using var db = database.Open();
        return db.Events.Any(row => row.Type == happening);
    });

    private static int Setting(string name, int fallback) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } text ? int.Parse(text, CultureInfo.InvariantCulture) : fallback;

    private Task AssertCaughtAsync(string complaint, TaskState status, Func<TaskRow, TaskRow> corrupt) =>
        AssertCaughtAsync(complaint, state => state.OpenTasks.Values.Where(task => task.Status == status).Select(corrupt));

    private Task AssertCaughtAsync(string complaint, Func<FleetState, IEnumerable<Row>> sabotage) =>
        AssertSomeRunFailsAsync(complaint, seed => new FaultRun(seed, database) { Sabotage = sabotage });

    private static Task AssertSomeRunFailsAsync(string complaint, Func<int, FaultRun> planted) => AssertSomeSeedAsync(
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
