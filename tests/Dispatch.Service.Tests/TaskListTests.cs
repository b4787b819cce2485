namespace Dispatch.Service.Tests;

public class TaskListTests
{
    private const string Two = "From;To;Due\nPharmacy;ward-1n5;03/04/2026 10:00\nPharmacy;ward-1n5;03/04/2026 10:00\n";
    private const string Route = "task-lists?timeZone=Europe/Amsterdam&dateOrder=dmy&codePage=";

    [Theory, ClassData<BothDatabases>]
    public async Task A_list_is_created_once_for_each_ward_and_a_dry_run_creates_nothing(Db db)
    {
        await using var service = await TestService.StartAsync(db);
        await service.BecomeAsync("ward", "north");
        Assert.Equal(("true", "2", "0"), Counts(await service.PostAsync($"{Route}&dryRun=true", Two)));
        Assert.Empty((await service.GetAsync("tasks")).Each("id"));

        Assert.Equal(("false", "2", "0"), Counts(await service.PostAsync(Route, Two)));
        var tasks = await service.GetAsync("tasks");
        Assert.Equal(new DateTimeOffset(2026, 4, 3, 8, 0, 0, TimeSpan.Zero), tasks.Time("items.0.deadline"));
        (await service.PostAsync($"tasks/{tasks["items.0.id"]}/cancel")).Succeeded();
        await service.RestartAsync();
        Assert.Equal(("false", "0", "2"), Counts(await service.PostAsync(Route, Two.Replace(';', ','))));

        await service.BecomeAsync("ward", "south");
        Assert.Equal(("false", "2", "0"), Counts(await service.PostAsync(Route, Two)));
    }

    [Fact]
    public async Task A_refused_list_leaves_nothing_behind()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, null, "Limits:OpenTasks=2");
        await service.SubmitAsync("t1");

        (await service.PostAsync(Route, Two + "attic;pharmacy")).IsProblem(422, "row 4, pickup", "attic");
        (await service.PostAsync(Route, "id,from,to\nt2,pharmacy,ward-1n5\nt1,ward-1n5,pharmacy")).IsProblem(422, "row 3, id", "exists");
        (await service.PostAsync("task-lists?timeZone=Mars", Two)).IsProblem(400, "timeZone");
        (await service.PostAsync(Route, Two)).IsProblem(429, "tasks");
        (await service.PostAsync($"{Route}&dryRun=true", Two)).IsProblem(429, "tasks");
        Assert.Equal(["t1"], (await service.GetAsync("tasks")).Each("id"));
    }

    private static (string, string, string) Counts(Answer answer) => (answer.Succeeded()["dryRun"], answer["created"], answer["existing"]);
}
