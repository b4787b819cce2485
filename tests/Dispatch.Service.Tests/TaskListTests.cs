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

    [Fact]
    public async Task The_answer_says_how_the_list_was_read_in_a_dry_run_too()
    {
        const string List = "Ward 1\nVan;Naar;Code;Slot;Ronde;Bed\npharmacy;ward-1n5;P1;03/04/2020 10:00;09:00;4\nTotal;;;;;1\n";
        const string Options = "mapColumn=Code:priority&mapColumn=Slot:readyAt&mapPriority=P1:stat&ignoreColumn=Ronde";
        await using var service = await TestService.StartAsync(Db.Sqlite);
        (await service.PostAsync(Route, List)).IsProblem(422, "row 2, column 4", "mapColumn=Slot:readyAt");
        (await service.PostAsync($"{Route}&hiddenRows=maybe", List)).IsProblem(400, "hiddenRows");

        foreach (var isDryRun in new[] { "true", "false" })
        {
            var answer = await service.PostAsync($"{Route}&{Options}&dryRun={isDryRun}", List);
            Assert.Equal((isDryRun, "1", "0"), Counts(answer));
            Assert.Equal(("P1", "stat"), (answer["readAs.4.text"], answer["readAs.4.meaning"]));
            Assert.Equal(["row 1", "row 4", "column 5", "column 6"], Enumerable.Range(0, 4).Select(i => answer[$"leftOut.{i}.place"]));
            Assert.Contains("in the past", answer["warnings.0"]);
        }

        Assert.Equal(["stat"], (await service.GetAsync("tasks")).Each("priority"));
    }

    [Fact]
    public async Task Two_wards_may_use_one_order_number_and_each_order_is_made_once()
    {
        const string List = "Order no;From;To;Patient\n7;pharmacy;ward-1n5;A\n";
        await using var service = await TestService.StartAsync(Db.Sqlite);
        foreach (var ward in new[] { "north", "south" })
        {
            await service.BecomeAsync("ward", ward);
            Assert.Equal(("false", "1", "0"), Counts(await service.PostAsync(Route, List)));
            Assert.Equal(("false", "1", "1"), Counts(await service.PostAsync(Route, List + "7;pharmacy;ward-1n5;B")));
        }
    }

    [Fact]
    public async Task A_row_that_may_have_been_sent_with_fewer_columns_gets_a_warning()
    {
        const string WithStatus = "From;To;Status\npharmacy;ward-1n5;open";
        await using var service = await TestService.StartAsync(Db.Sqlite);
        (await service.PostAsync(Route, "From;To\npharmacy;ward-1n5")).Succeeded();

        Assert.Contains("volatileColumn", (await service.PostAsync($"{Route}&dryRun=true", WithStatus))["warnings.0"]);
        Assert.Equal(("false", "0", "1"), Counts(await service.PostAsync($"{Route}&volatileColumn=Status", WithStatus)));
    }

    [Fact]
    public async Task A_quantity_that_no_robot_carries_is_a_fault_until_it_is_mapped()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        (await service.PutAsync("robots/r1", new { node = "pharmacy", capacity = 4 })).Succeeded();

        const string List = "From;To;Qty\npharmacy;ward-1n5;500";
        (await service.PostAsync(Route, List)).IsProblem(422, "row 2, load", "ignoreColumn=Qty");
        Assert.Contains("more than any robot", (await service.PostAsync($"{Route}&mapColumn=Qty:load", List))["warnings.0"]);
    }

    [Fact]
    public async Task A_near_miss_of_a_parameter_is_refused_and_another_unknown_one_gets_a_warning()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        foreach (var name in new[] { "dry_run", "dry-run", "dryRn", "dry", "isDryRun", "time_zone", "dateOrdre", "code-page" })
        {
            (await service.PostAsync($"{Route}&{name}=true", Two)).IsProblem(400, name, "did you mean");
        }

        (await service.PostAsync($"{Route}&dryRun", Two)).IsProblem(400, "dryRun");
        Assert.Empty((await service.GetAsync("tasks")).Each("id"));
        var answer = await service.PostAsync($"{Route}&DRYRUN=true&sheet_name=a&trace=1", Two);
        Assert.Equal(("true", "2", "0"), Counts(answer));
        Assert.Contains("'sheet_name' is not a parameter", answer["warnings.0"]);
        Assert.Contains("'trace' is not a parameter", answer["warnings.1"]);
    }

    [Theory]
    [InlineData("Patient NAME\nid,from,to\n1,pharmacy,ward-1n5\n2,pharmacy,ward-1n5", "rows 3-4", "the title in row 1")]
    [InlineData("Patient NAME\nfrom,to\npharmacy,ward-1n5", "row 3", "the title in row 1")]
    [InlineData("\nid,from,to,Patient\n1,pharmacy,ward-1n5,NAME", "row 3", "column 'Patient' beside an id")]
    public async Task Rows_taken_as_sent_before_are_named_with_what_was_not_compared(string list, string rows, string uncompared)
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        var first = await service.PostAsync(Route, list.Replace("NAME", "Jansen"));
        Assert.Equal("[]", first["warnings"]);

        var second = await service.PostAsync(Route, list.Replace("NAME", "De Vries"));
        Assert.StartsWith($"{rows}: taken as sent before, without comparing {uncompared}. To send", second["warnings.0"]);
        Assert.Equal("3", second["existingRows.0.row"]);
        (await service.GetAsync($"tasks/{second["existingRows.0.id"]}")).Succeeded();
    }

    [Fact]
    public async Task A_volatile_column_that_is_added_later_gets_a_warning_whether_or_not_the_task_is_open()
    {
        const string List = "From;To;Status\npharmacy;ward-1n5;open";
        const string WithOption = $"{Route}&volatileColumn=Status&dryRun=true";
        await using var service = await TestService.StartAsync(Db.Sqlite);
        (await service.PostAsync(Route, List)).Succeeded();
        var resent = await service.PostAsync(Route, List);
        var id = resent["existingRows.0.id"];
        Assert.Equal("[]", resent["warnings"]);
        Assert.Contains("asks for the same", (await service.PostAsync(WithOption, List))["warnings.0"]);

        (await service.PostAsync($"tasks/{id}/cancel")).Succeeded();
        Assert.Contains("without volatileColumn", (await service.PostAsync(WithOption, List))["warnings.0"]);
    }

    private static (string, string, string) Counts(Answer answer) => (answer.Succeeded()["dryRun"], answer["created"], answer["existing"]);
}
