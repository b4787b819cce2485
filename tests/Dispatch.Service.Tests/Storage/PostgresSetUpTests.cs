using Dispatch.Planning;
using Dispatch.Service.Storage;
using Npgsql;
using static Dispatch.Service.Tests.Storage.OnPostgres;

namespace Dispatch.Service.Tests.Storage;

/// <summary>The service on PostgreSQL as a hospital's administrators set it up.</summary>
public class PostgresSetUpTests
{
    [Fact]
    public async Task Two_installations_in_two_schemas_both_plan()
    {
        var database = await PostgresServer.CreateDatabaseAsync();
        await RunAsync(database, "CREATE SCHEMA north; CREATE SCHEMA south");
        await using var main = await StartAsync(database, plansInBackground: true);
        await using var north = await StartAsync($"{database};Search Path=north", plansInBackground: true);
        await using var south = await StartAsync($"{database};Search Path=south", plansInBackground: true);

        await AssertPlansAsync(main);
        await AssertPlansAsync(north);
        await AssertPlansAsync(south);
        var refusal = await Assert.ThrowsAsync<InvalidInputException>(() => StartAsync($"{database};Search Path=east"));
        Assert.Contains("create the schema", refusal.Message);
    }

    [Fact]
    public async Task A_login_that_may_only_read_and_write_rows_plans()
    {
        var database = await PostgresServer.CreateDatabaseAsync();
        await (await StartAsync(database)).DisposeAsync();
        var login = await AddLoginAsync(database);
        await RunAsync(database, $"""
            REVOKE EXECUTE ON FUNCTION pg_terminate_backend FROM PUBLIC;
            REVOKE SELECT ON pg_stat_activity FROM PUBLIC;
            GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA public TO {login.Name}
            """);

        await using var service = await StartAsync(login.ConnectionString, plansInBackground: true);

        await AssertPlansAsync(service);
    }

    [Fact]
    public async Task Health_says_when_no_replica_has_planned_lately()
    {
        var database = await PostgresServer.CreateDatabaseAsync();
        await using var planner = await StartAsync(database, plansInBackground: true);
        await AssertPlansAsync(planner);
        await using var standby = await StartAsync(database, plansInBackground: true);
        Assert.StartsWith("Standing by", (await standby.GetAsync("/health/ready"))["checks.planner.detail"]);

        // Each has its own clock, so the planner stands still.
        standby.Advance(60);
        var health = await standby.GetAsync("/health/ready");
        Assert.Equal("degraded", health["status"]);
        Assert.StartsWith("No replica has planned since", health["checks.planner.detail"]);

        planner.Advance(60);
        await standby.EventuallyAsync(async () => (await standby.GetAsync("/health/ready"))["status"] == "healthy");
    }

    [Fact]
    public async Task A_frozen_commit_is_ended_when_the_login_acts_as_another_role()
    {
        var database = await PostgresServer.CreateDatabaseAsync();
        var login = await AddLoginAsync(database);
        var owner = $"{login.Name}_owner";
        await RunAsync(database, $"""
            CREATE ROLE {owner} ROLE {login.Name};
            GRANT ALL ON SCHEMA public TO {owner};
            ALTER ROLE {login.Name} SET role = {owner}
            """);
        await using var service = await StartAsync(login.ConnectionString, plansInBackground: true);

        // No timeout is set here, as for a replica that froze in the middle of a statement.
        await using var frozen = new NpgsqlConnection($"{login.ConnectionString};Application Name=dispatch;Pooling=false");
        await frozen.OpenAsync();
        await frozen.AskAsync("BEGIN; SELECT id FROM head FOR UPDATE", CancellationToken.None);

        await AssertPlansAsync(service);
    }

    [Fact]
    public async Task A_frozen_commit_is_ended_by_the_server_when_no_replica_may_end_it()
    {
        await using var service = await TestService.StartAsync(Db.Postgres);
        var database = service.Part<Database>();
        await using var frozen = database.Open();
        await frozen.Database.BeginTransactionAsync();
        await database.LockHeadAsync(frozen);

        await service.SubmitAsync("t1");

        Assert.True(Database.IsFailure(await Record.ExceptionAsync(() => database.CommitAsync(frozen))));
    }

    [Fact]
    public async Task Slow_work_in_a_commit_is_not_taken_for_a_freeze()
    {
        await using var service = await StartAsync(await PostgresServer.CreateDatabaseAsync(), plansInBackground: true);

        await service.Part<FleetStore>().ExecuteAsync(new DirectWrite(draft =>
        {
            Thread.Sleep(TimeSpan.FromSeconds(4.5));
            draft.Record(new("site.replaced") { Detail = "slow" });
        }));

        Assert.Contains("site.replaced: \"slow\"", service.Log);
        Assert.DoesNotContain("is failing", service.Log);
    }

    [Fact]
    public async Task A_database_that_cannot_hold_every_name_is_refused_at_the_start()
    {
        var server = await PostgresServer.CreateDatabaseAsync();
        var name = $"windows_{Guid.NewGuid():N}";
        await RunAsync(server, $"CREATE DATABASE {name} ENCODING 'WIN1252' LOCALE 'C' TEMPLATE template0");

        var refusal = await Assert.ThrowsAsync<InvalidInputException>(() => StartAsync($"{server};Database={name}"));

        Assert.Matches("ConnectionStrings__Dispatch: .* WIN1252.*--encoding=UTF8", refusal.Message);
    }

    [Fact]
    public async Task A_pooler_works_in_session_mode_and_is_refused_in_transaction_mode()
    {
        var database = await PostgresServer.CreateDatabaseAsync();
        await using var pooler = await PgBouncer.StartAsync(database);

        var refusal = await Assert.ThrowsAsync<InvalidInputException>(() => StartAsync(pooler.ConnectionStringFor("transaction")));
        Assert.Contains("transaction mode", refusal.Message);

        await using var service = await StartAsync(pooler.ConnectionStringFor("session"), plansInBackground: true);
        await AssertPlansAsync(service);
    }

    [Fact]
    public void The_defaults_need_no_Kerberos_and_bound_the_pool_and_what_is_stated_outranks_them()
    {
        var plain = PostgresConnectionString.Parse("Host=db");
        Assert.Equal((GssEncryptionMode.Disable, 16), (plain.GssEncryptionMode, plain.MaxPoolSize));

        var stated = PostgresConnectionString.Parse("Host=db;GssEncryptionMode=Require;MaxPoolSize=100");
        Assert.Equal((GssEncryptionMode.Require, 100), (stated.GssEncryptionMode, stated.MaxPoolSize));
        Assert.Equal(30, PostgresConnectionString.Parse("Host=db;Minimum Pool Size=30").MaxPoolSize);
    }

    private static async Task AssertPlansAsync(TestService service)
    {
        await service.RegisterAsync("r1");
        Assert.Equal(201, (await service.SubmitAsync("t1")).Status);
        await service.EventuallyAsync(async () => (await service.TaskAsync("t1"))["status"] == "assigned");
    }
}
