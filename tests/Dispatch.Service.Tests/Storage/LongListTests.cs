using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Tests.Storage;

public class LongListTests
{
    private const int Rows = 1500;

    [Theory, ClassData<BothDatabases>]
    public async Task A_list_with_more_rows_than_SQLite_has_variables_is_checked_without_a_commit(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.SubmitAsync("t7");
        await service.SubmitAsync("t32999");
        (await service.PostAsync("tasks/t32999/cancel")).Succeeded();
        var revision = service.Part<FleetStore>().State.Head.Revision;

        var answer = (await service.PostAsync("task-lists?dryRun=true", ListOf(33_000))).Succeeded();

        Assert.Equal(("32998", "2"), (answer["created"], answer["existing"]));
        Assert.Equal(revision, service.Part<FleetStore>().State.Head.Revision);
    }

    [Theory, ClassData<BothDatabases>]
    public async Task Another_order_goes_between_the_slices_of_a_long_list_which_is_stored_once(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        var store = service.Part<FleetStore>();
        AfterFirstSlice(store, new SubmitTask("stat", "pharmacy", "ward-2n5"));

        Assert.Equal($"{Rows}", (await service.PostAsync("task-lists", ListOf(Rows))).Succeeded()["created"]);

        var tasksAhead = store.State.OpenTasks.Values.Count(task => task.Number < store.State.OpenTasks["stat"].Number);
        Assert.Equal(Slices.MaxTasks, tasksAhead);
        await service.RestartAsync();
        Assert.Equal($"{Rows}", (await service.PostAsync("task-lists", ListOf(Rows))).Succeeded()["existing"]);
    }

    [Fact]
    public async Task A_fault_in_the_last_row_of_a_long_list_leaves_nothing_behind()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        await service.SubmitAsync($"t{Rows - 1}", dropoff: "ward-2n5");

        (await service.PostAsync("task-lists", ListOf(Rows))).IsProblem(422, $"row {Rows + 1}, id", "another dropoff");

        Assert.Single(service.Part<FleetStore>().State.OpenTasks);
    }

    [Fact]
    public async Task A_list_that_is_refused_part_way_says_how_far_it_was_stored()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        var store = service.Part<FleetStore>();
        AfterFirstSlice(store, new SubmitTask("t1010", "pharmacy", "ward-2n5"));

        var answer = await service.PostAsync("task-lists", ListOf(Rows));

        answer.IsProblem(422, "row 1012, id", "another dropoff");
        answer.IsProblem(422, "file", "as far as row 1001");
        Assert.Equal(1000 + 1, store.State.OpenTasks.Count);
    }

    [Fact]
    public async Task Rounds_store_a_flood_of_holds_and_warnings_in_small_commits_and_the_stat_tasks_warning_first()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        var store = service.Part<FleetStore>();
        (await service.PostAsync("task-lists", ListOf(2500))).Succeeded();
        (await service.PostAsync("tasks", new { id = "stat", pickup = "pharmacy", dropoff = "ward-1n5", priority = "stat" })).Succeeded();
        List<int> tasksByCommit = [];
        store.Committed += rows => tasksByCommit.Add(rows.OfType<TaskRow>().Count());
        service.Advance(3600);

        await service.PlanAsync();
        Assert.NotNull(store.State.OpenTasks["stat"].LateWarnedAt);
        await service.PlanAsync();

        Assert.All(store.State.OpenTasks.Values, task => Assert.NotNull(task.LateWarnedAt));
        Assert.Equal(Slices.MaxTasks, tasksByCommit.Max());
    }

    private static string ListOf(int rows) =>
        "id,pickup,dropoff\n" + string.Concat(Enumerable.Range(0, rows).Select(row => $"t{row},pharmacy,ward-1n5\n"));

    private static void AfterFirstSlice(FleetStore store, ICommand command)
    {
        store.Committed += OnCommitted;

        void OnCommitted(IReadOnlyList<Row> rows)
        {
            store.Committed -= OnCommitted;
            _ = store.ExecuteAsync(command);
        }
    }
}
