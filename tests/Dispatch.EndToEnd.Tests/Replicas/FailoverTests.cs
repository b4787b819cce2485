using System.Net;
using System.Net.Http.Json;
using System.Text.RegularExpressions;
using Dispatch.EndToEnd.Tests.Fleet;
using Npgsql;

namespace Dispatch.EndToEnd.Tests.Replicas;

public sealed class FailoverTests
{
    // The head row is not watched: a replica whose commit has failed writes it, to find out whether writes work again.
    private const string RecordCommits = """
        CREATE TABLE commits (replica text, epoch bigint);
        CREATE FUNCTION record_commit() RETURNS trigger LANGUAGE plpgsql AS
          'BEGIN INSERT INTO commits SELECT current_setting(''test.replica''), epoch FROM head; RETURN NULL; END';
        CREATE TRIGGER record_commit AFTER INSERT OR UPDATE ON robots FOR EACH ROW EXECUTE FUNCTION record_commit();
        CREATE TRIGGER record_commit AFTER INSERT OR UPDATE ON tasks FOR EACH ROW EXECUTE FUNCTION record_commit();
        CREATE TRIGGER record_commit AFTER INSERT OR UPDATE ON zones FOR EACH ROW EXECUTE FUNCTION record_commit();
        CREATE TRIGGER record_commit AFTER INSERT ON events FOR EACH ROW EXECUTE FUNCTION record_commit()
        """;

    [Fact]
    public async Task Two_that_start_on_an_empty_database_act_as_one_and_outlive_a_killed_planner()
    {
        await using var pair = await ReplicaPair.StartAsync(await PostgresServer.CreateDatabaseAsync(), ("AdminKey", ""));
        var (planner, standby) = pair;
        await Task.WhenAll(planner.Process.WaitForOutputAsync("Now listening"), standby.Process.WaitForOutputAsync("Now listening"));
        Assert.False(await standby.PlansAsync());
        var key = Assert.Single(Regex.Matches($"{planner.Process.Output}\n{standby.Process.Output}", @"Admin key: (\S+)")).Groups[1].Value;
        planner.Http.DefaultRequestHeaders.Authorization = standby.Http.DefaultRequestHeaders.Authorization = new("Bearer", key);

        await standby.Api.PutAsync("site", Corridor.Site);
        for (var capacity = 1; capacity <= 20; capacity++)
        {
            var (writer, reader) = capacity % 2 == 0 ? (planner, standby) : (standby, planner);
            await writer.Api.PutAsync("robots/r1", new { node = "hall", capacity });
            Assert.Equal(capacity, (await reader.Api.GetAsync<RobotAnswer>("robots/r1")).Capacity);
        }

        var poll = standby.Api.GetAsync<RouteAnswer>("robots/r1/route?waitSeconds=60");
        Assert.NotSame(poll, await Task.WhenAny(poll, Task.Delay(300)));
        await planner.SubmitAsync("before");
        Assert.Contains(new ActionAnswer("pickup", "before"), (await poll).Steps.SelectMany(step => step.Actions));

        await planner.Process.KillAsync();
        await standby.SubmitAsync("after");

        await AssertEachIsDeliveredOnceAsync(standby, "before", "after");
        Assert.True(await standby.PlansAsync());
    }

    [Fact]
    public async Task A_planner_frozen_in_a_commit_is_replaced_and_publishes_nothing_when_thawed()
    {
        var connectionString = await PostgresServer.CreateDatabaseAsync();
        await using var database = NpgsqlDataSource.Create(connectionString);
        await using var pair = await ReplicaPair.StartAsync(connectionString);
        var (frozen, heir) = pair;
        await database.CreateCommand(RecordCommits).ExecuteNonQueryAsync();
        await frozen.Api.PutAsync("site", Corridor.Site);
        await frozen.Api.PutAsync("robots/r1", new { node = "hall", capacity = 1 });
        await frozen.SubmitAsync("before");
        await frozen.UntilAssignedAsync("before");
        var oldEpoch = await database.CreateCommand("SELECT epoch FROM head").ExecuteScalarAsync();

        await FreezeHoldingTheHeadAsync(frozen, database);
        await heir.Api.PutAsync("robots/r2", new { node = "pharmacy", capacity = 1 });
        await heir.SubmitAsync("during");
        await heir.UntilAssignedAsync("during");
        await frozen.Process.ThawAsync();
        await heir.SubmitAsync("after");
        await frozen.Process.WaitForOutputAsync("no longer the planner");

        await AssertEachIsDeliveredOnceAsync(heir, "before", "during", "after");
        Assert.Equal((false, true), (await frozen.PlansAsync(), await heir.PlansAsync()));
        Assert.Equal("delivered", (await frozen.Api.GetAsync<TaskAnswer>("tasks/after")).Status);
        var writers = database.CreateCommand($"SELECT array_agg(DISTINCT replica) FROM commits WHERE epoch > {oldEpoch}");
        Assert.NotEqual(pair.PlannerName, Assert.Single((string[])await writers.ExecuteScalarAsync()));
    }

    [Fact]
    public async Task Without_the_database_writes_wait_and_robots_keep_their_routes_until_all_resumes()
    {
        const int robotTimeoutSeconds = 4;
        await using var server = await PostgresServer.StartAsync();
        await using var pair = await ReplicaPair.StartAsync(
            await server.AddDatabaseAsync(), ("RobotTimeoutSeconds", $"{robotTimeoutSeconds}"));
        Replica[] both = [pair.Planner, pair.Standby];
        await pair.Planner.Api.PutAsync("site", Corridor.Site);
        await pair.Planner.SubmitAsync("before");
        await pair.Standby.Api.PutAsync("robots/r1", new { node = "hall", capacity = 1 });
        await pair.Standby.UntilAsync("the robot has a route", async () => (await HeartbeatAsync(pair.Standby))?.State == "moving");
        await HeartbeatAsync(pair.Planner);

        await server.StopAsync();
        var outage = Task.Delay(TimeSpan.FromSeconds(robotTimeoutSeconds + 1));
        foreach (var replica in both)
        {
            using var refused = await replica.Http.PostAsJsonAsync("tasks", new { id = "during", pickup = "pharmacy", dropoff = "ward" });
            Assert.Equal(HttpStatusCode.ServiceUnavailable, refused.StatusCode);
            Assert.NotNull(refused.Headers.RetryAfter);
            Assert.Equal("moving", (await replica.Api.GetAsync<RouteAnswer>("robots/r1/route")).State);
            Assert.Equal("moving", (await HeartbeatAsync(replica))?.State);
        }

        await outage;
        await server.ResumeAsync();

        // The robot's last stored heartbeat is now older than the timeout, and stays so for the new term's first rounds.
        await pair.Planner.UntilAsync("one plans again", async () => await pair.Planner.PlansAsync() || await pair.Standby.PlansAsync());
        await Task.Delay(TimeSpan.FromSeconds(0.5));
        await HeartbeatAsync(pair.Standby);
        Assert.DoesNotContain("offline", pair.Planner.Process.Output + pair.Standby.Process.Output);
        foreach (var replica in both)
        {
            await replica.UntilAsync("it takes writes", async () =>
                (await replica.Http.PostAsJsonAsync("tasks",
                    new { id = "during", pickup = "pharmacy", dropoff = "ward" })).IsSuccessStatusCode);
        }

        await AssertEachIsDeliveredOnceAsync(pair.Standby, "before", "during");
    }

    /// <summary>Null if it is refused.</summary>
    private static async Task<RouteAnswer> HeartbeatAsync(Replica replica)
    {
        using var answer = await replica.Http.PostAsJsonAsync("robots/r1/position", new { node = "hall" });
        return answer.IsSuccessStatusCode ? await answer.Content.ReadFromJsonAsync<RouteAnswer>() : null;
    }

    /// <summary>The worst moment: the planner's next commit queues for the head row, and is granted it once frozen.</summary>
    private static async Task FreezeHoldingTheHeadAsync(Replica planner, NpgsqlDataSource database)
    {
        await using var connection = await database.OpenConnectionAsync();
        await using var transaction = await connection.BeginTransactionAsync();
        await using var hold = new NpgsqlCommand("SELECT FROM head FOR UPDATE", connection);
        await hold.ExecuteNonQueryAsync();
        await using var queued = database.CreateCommand(
            "SELECT count(*) > 0 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'");
        await planner.UntilAsync("a commit waits", async () => await queued.ExecuteScalarAsync() is true);
        await planner.Process.FreezeAsync();
    }

    private static async Task AssertEachIsDeliveredOnceAsync(Replica replica, params string[] tasks)
    {
        var building = new Building(await replica.Api.GetAsync<SiteAnswer>("site"));
        await using (var fleet = await RunningFleet.StartAsync(
            new ContractRobot(replica.Api, building, "r1", "hall", capacity: 1),
            new ContractRobot(replica.Api, building, "r2", "pharmacy", capacity: 1)))
        {
            await fleet.UntilAsync("all are delivered", () => building.Handlings.Count >= 2 * tasks.Length);
        }

        Assert.All(tasks, task =>
        {
            var handlings = building.Handlings.Where(handling => handling.Task == task).ToList();
            Assert.Equal(["pickup", "dropoff"], handlings.Select(handling => handling.Action));
            Assert.Equal(handlings[0].Robot, handlings[1].Robot);
        });
    }
}
