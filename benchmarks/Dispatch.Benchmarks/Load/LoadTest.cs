using System.Diagnostics;
using System.Text.Json.Nodes;
using Dispatch.Planning.Sites;

namespace Dispatch.Benchmarks.Load;

/// <summary>The service under load on loopback, on a 5,000-node site. Each part has a new database, which it drops afterwards.</summary>
internal sealed class LoadTest(string program, string server)
{
    private const int FleetSize = 1000;
    private const int FleetSeconds = 10;

    private static readonly Site Site = Tower.Of(5000, 200);

    private readonly Random random = new(1);

    public static string[] Stations { get; } = Tower.StationsOf(Site);

    /// <param name="server">A connection string for a PostgreSQL server on this machine, on which databases may be created.</param>
    public static async Task RunAsync(string program, string server, string[] parts)
    {
        var test = new LoadTest(program, server);
        (string Name, Func<Replica, string, Task> Run)[] all =
            [("rates", RatesAsync), ("fleet", test.FleetAsync), ("reaction", test.ReactionAsync), ("vehicles", test.VehiclesAsync)];
        foreach (var part in all.Where(part => parts.Length == 0 || parts.Contains(part.Name)))
        {
            await test.InNewDatabaseAsync(part.Run);
        }
    }

    /// <summary>Finishes the open tasks as a commit would, so that the next measurement starts with none.</summary>
    public static async Task CancelOpenTasksAsync(Replica replica, string database)
    {
        await ScratchDatabase.ExecuteAsync(database, """
            UPDATE head SET revision = revision + 1;
            UPDATE tasks SET status = 'Cancelled', robot = NULL, finished_at = now(), revision = (SELECT revision FROM head) WHERE status IN ('Queued', 'Assigned');
            UPDATE robots SET route = jsonb_set(route::jsonb, '{steps}', '[]')::text, revision = (SELECT revision FROM head)
            """);
        await replica.SendAsync(HttpMethod.Put, "robots/r", new { node = Stations[0], capacity = 4 });
        await Task.Delay(1500);
    }

    private static async Task RatesAsync(Replica replica, string database)
    {
        await ScratchDatabase.ExecuteAsync(database, "CREATE TABLE one_row (id bigserial PRIMARY KEY, note text)");
        await replica.SendAsync(HttpMethod.Put, "robots/r", new { node = Stations[0], capacity = 4 });
        Console.WriteLine(
            "| finished tasks | /health/live | unchanged polls | ratio | pgbench inserts | task writes | ratio |\n|---|---|---|---|---|---|---|");
        await MeasureAsync();
        Console.WriteLine($"| none | {await MeasureAsync()} |");
        await ScratchDatabase.ExecuteAsync(database, """
            DO $$ DECLARE copied text := (SELECT string_agg(quote_ident(column_name), ', ') FROM information_schema.columns
                                          WHERE table_name = 'tasks' AND column_name NOT IN ('id', 'number', 'revision'));
            BEGIN EXECUTE format('INSERT INTO tasks (id, number, revision, %s) SELECT ''old-'' || n, n - 2000000, 1, %1$s
                                  FROM (SELECT * FROM tasks LIMIT 1) AS sample, generate_series(1, 1000000) AS n', copied);
            END $$;
            ANALYZE
            """);
        await ScratchDatabase.ExecuteAsync(database, "CHECKPOINT");
        Console.WriteLine($"| a million | {await MeasureAsync()} |");

        async Task<string> MeasureAsync()
        {
            var live = Throughput.OfGet($"{replica.Url}/health/live");
            var version = (await replica.SendAsync(HttpMethod.Post, "robots/r/position", new { node = Stations[0] }))["version"];
            var polls = Throughput.OfGet($"{replica.Url}/api/v1/robots/r/route", $"If-None-Match: \"{version}\"");
            var (inserts, writes) = (Throughput.OfOneRowInserts(database), Throughput.OfTaskWrites(replica.Url, Stations[0], Stations[1]));

            await CancelOpenTasksAsync(replica, database);
            return $"{live:N0} | {polls:N0} | {polls / live:F2} | {inserts:N0} | {writes:N0} | {writes / inserts:F2}";
        }
    }

    private async Task FleetAsync(Replica replica, string database)
    {
        var fleet = new ReportingFleet(replica, [.. Enumerable.Range(0, FleetSize).Select(_ => AnyStation())]);
        await fleet.RegisterAsync();
        await fleet.RunAsync(FleetSeconds / 2);
        var idle = await fleet.RunAsync(FleetSeconds);
        await Task.WhenAll(Enumerable.Range(0, FleetSize).Select(_ => SubmitAsync(replica)).ToList());
        await fleet.RunAsync(FleetSeconds / 2);
        var running = fleet.RunAsync(FleetSeconds);
        while (!running.IsCompleted)
        {
            await replica.SendAsync(HttpMethod.Post, "observations",
                new { zone = Site.Zones[random.Next(Site.Zones.Count)].Id, blocked = random.Next(4) == 0 });
            await Task.Delay(100);
        }

        var busy = await running;
        Console.WriteLine(
            $"\n{FleetSize} robots: {fleet.Errors} errors, {replica.PeakMegabytes:F0} MB. Planner idle: {idle.ReportsPerSecond:F0} reports a second, "
            + $"p99 of polls {idle.P99Milliseconds:F1} ms. Busy: {busy.ReportsPerSecond:F0}, {busy.P99Milliseconds:F1} ms "
            + $"({busy.P99Milliseconds / idle.P99Milliseconds:F1} times).");
    }

    private async Task ReactionAsync(Replica planner, string database)
    {
        using var other = await Replica.StartAsync(program, database);
        List<double> delays = [];
        foreach (var (turn, zone) in Site.Zones.TakeLast(11).Index())
        {
            // A robot is about to carry a load through the door, and has to go round once it is blocked.
            var (door, robot) = (Site.Edges.First(edge => edge.Id == zone.Edges[0]), $"r{turn}");
            await planner.SendAsync(HttpMethod.Put, $"robots/{robot}", new { node = door.From, capacity = 4 });
            await planner.SendAsync(HttpMethod.Post, "observations", new { zone = zone.Id, blocked = false });
            await planner.SendAsync(HttpMethod.Post, "tasks", new { id = robot, pickup = door.From, dropoff = door.To });
            await planner.SendAsync(HttpMethod.Post, $"tasks/{robot}/pickup", new { robot });
            await AwaitRouteAsync(other, robot, steps => steps == 2);
            await Task.Delay(300);

            var rerouted = AwaitRouteAsync(other, robot, steps => steps > 2);
            var sent = Stopwatch.GetTimestamp();
            await planner.SendAsync(HttpMethod.Post, "observations", new { zone = zone.Id, blocked = true });
            await rerouted;
            delays.Add(Stopwatch.GetElapsedTime(sent).TotalMilliseconds);
        }

        var killed = Stopwatch.GetTimestamp();
        planner.Dispose();
        var id = (await SubmitAsync(other))["id"];
        await Replica.UntilAsync(async () => $"{(await other.SendAsync(HttpMethod.Get, $"tasks/{id}"))["status"]}" == "assigned");
        Console.WriteLine(
            $"From an observation to the replanned route in a long poll on another replica: median {Measure.Median(delays):F0} ms. "
            + $"From a killed planner to the next plan: {Stopwatch.GetElapsedTime(killed).TotalSeconds:F2} s.");
    }

    private static async Task AwaitRouteAsync(Replica replica, string robot, Func<int, bool> hasWantedLength)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(20));
        for (var known = "\"0\""; ;)
        {
            using var poll = new HttpRequestMessage(
                HttpMethod.Get, $"robots/{robot}/route?waitSeconds=30")
            { Headers = { { "If-None-Match", known } } };
            using var answer = await replica.Http.SendAsync(poll, patience.Token);
            var route = JsonNode.Parse(await answer.Content.ReadAsStringAsync(patience.Token))!;
            if (hasWantedLength(route["steps"]!.AsArray().Count))
            {
                return;
            }

            known = answer.Headers.ETag!.Tag;
        }
    }

    private string AnyStation() => Stations[random.Next(Stations.Length)];

    private Task<JsonNode> SubmitAsync(Replica replica)
    {
        var pickup = random.Next(Stations.Length);
        var dropoff = (pickup + 1 + random.Next(Stations.Length - 1)) % Stations.Length;
        return replica.SendAsync(HttpMethod.Post, "tasks", new { pickup = Stations[pickup], dropoff = Stations[dropoff] });
    }

    private Task VehiclesAsync(Replica withoutBroker, string database)
    {
        withoutBroker.Dispose();
        return VehicleStates.RunAsync(program, database, Site);
    }

    public Task InNewDatabaseAsync(Func<Replica, string, Task> part) => ScratchDatabase.UseAsync(server, async database =>
    {
        using var replica = await Replica.StartAsync(program, database);
        await replica.SendAsync(HttpMethod.Put, "site", Site);
        await part(replica, database);
    });
}
