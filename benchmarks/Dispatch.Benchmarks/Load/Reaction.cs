using System.Diagnostics;
using Dispatch.Planning.Sites;

namespace Dispatch.Benchmarks.Load;

/// <summary>Through HTTP, how long a busy fleet's first plan takes, and how long a stat task then waits for its robot.</summary>
internal sealed class Reaction(Replica replica, Site site, int robotCount)
{
    private const int WarmUpSeconds = 4;
    private const int MeasuredSeconds = 10;
    private const int WrkSeconds = 1;
    private const int WrkRuns = 2;
    private const int MeanMillisecondsBetweenStats = 200;

    private static readonly TimeSpan TimeBetweenObservations = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly Random random = new(1);
    private readonly string[] stations = Tower.StationsOf(site);

    /// <param name="filters">Words that a row's database and site must contain, if only some rows are wanted.</param>
    public static async Task RunAsync(string program, string server, string[] filters)
    {
        var grid = OpenGrid.Of(side: 71, zoneCount: 200);
        var tower = Tower.Of(nodeCount: 5000, zoneCount: 200);
        Fleet[] fleets =
        [
            new(grid, tower, Robots: 200, Tasks: 1000),
            new(grid, Tower: null, Robots: 20, Tasks: 1000),
            new(OpenGrid.Of(side: 22, zoneCount: 20), Tower.Of(nodeCount: 500, zoneCount: 20), Robots: 20, Tasks: 100),
        ];
        Console.WriteLine(
            "| database | nodes | robots | tasks | write, ms | stat task, ms: median, 95th | over a write | polls over bare "
            + "| first plan, s: grid, tower | ratio | MB by then: grid, tower | peak MB |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|---|---|---|");
        foreach (var database in new[] { "PostgreSQL", "SQLite" })
        {
            foreach (var fleet in fleets)
            {
                var title = $"| {database} | {fleet.Grid.Nodes.Count:N0} | {fleet.Robots} | {fleet.Tasks:N0} |";
                if (filters.All(word => title.Contains(word, StringComparison.OrdinalIgnoreCase)))
                {
                    Console.WriteLine($"{title} {await MeasureAsync(program, database == "SQLite" ? null : server, fleet)} |");
                }
            }
        }
    }

    /// <param name="server">Null for SQLite.</param>
    private static async Task<string> MeasureAsync(string program, string? server, Fleet fleet)
    {
        FirstPlan? onTower = null;
        if (fleet.Tower is not null)
        {
            await WithServiceAsync(fleet.Tower, async run => onTower = (await run.StartAsync(fleet.Tasks)).FirstPlan);
        }

        var cells = "";
        await WithServiceAsync(fleet.Grid, async run =>
        {
            var (robots, onGrid) = await run.StartAsync(fleet.Tasks);
            cells = await run.WorkAsync(robots, CompareFirstPlans(onGrid, onTower));
        });
        return cells;

        Task WithServiceAsync(Site site, Func<Reaction, Task> use)
        {
            return server is null ? UseAsync(database: "") : ScratchDatabase.UseAsync(server, UseAsync);

            async Task UseAsync(string database)
            {
                using var replica = await Replica.StartAsync(program, database);
                await use(new Reaction(replica, site, fleet.Robots));
            }
        }
    }

    private static string CompareFirstPlans(FirstPlan grid, FirstPlan? tower)
    {
        if (tower is null)
        {
            return "| | ";
        }

        return $"{grid.Seconds:F2}, {tower.Seconds:F2} | {grid.Seconds / tower.Seconds:F1} | {grid.Megabytes:F0}, {tower.Megabytes:F0}";
    }

    /// <summary>Registers the robots and sends the tasks as one list. The first plan is timed until each task or place is taken.</summary>
    private async Task<(ReportingFleet Robots, FirstPlan FirstPlan)> StartAsync(int taskCount)
    {
        await replica.SendAsync(HttpMethod.Put, "site", site);
        var robots = new ReportingFleet(replica, [.. Enumerable.Range(0, robotCount).Select(_ => stations[random.Next(stations.Length)])]);
        await robots.RegisterAsync();

        // This robot gets no work, so polls of its route are unchanged ones.
        await replica.SendAsync(HttpMethod.Put, "robots/spare", new { node = stations[0], capacity = 4 });
        await replica.SendAsync(HttpMethod.Post, "robots/spare/out-of-service", new { reason = "polled" });

        var rows = Enumerable.Range(0, taskCount).Select(_ => AnyTrip()).Select(trip => $"{trip.Pickup},{trip.Dropoff}\n");
        using var list = new StringContent($"pickup,dropoff\n{string.Concat(rows)}");
        var sentAt = Stopwatch.GetTimestamp();
        (await replica.Http.PostAsync("task-lists", list)).EnsureSuccessStatusCode();
        var hasPlaceForEach = taskCount <= robotCount * new Planning.PlannerOptions().MaxTasksPerRobot;
        if (hasPlaceForEach)
        {
            await Replica.UntilAsync(async () => await CountAsync("tasks?status=queued&limit=1") == 0);
        }

        return (robots, new FirstPlan(Stopwatch.GetElapsedTime(sentAt).TotalSeconds, replica.PeakMegabytes));
    }

    /// <summary>Lets the robots drive and doors block, and meanwhile times stat tasks and then polls.</summary>
    private async Task<string> WorkAsync(ReportingFleet robots, string firstPlanCells)
    {
        using var over = new CancellationTokenSource();
        var fleet = Task.WhenAll(robots.ReportUntilAsync(over.Token), ObserveUntilAsync(over.Token));
        await SendStatsAsync(WarmUpSeconds);
        var stats = await SendStatsAsync(MeasuredSeconds);
        var moreStats = SendStatsAsync(2 * WrkRuns * WrkSeconds);
        var pollRatio = await PollsOverBareAsync();
        await moreStats;
        await over.CancelAsync();
        await fleet;
        if (robots.Errors > 0)
        {
            throw new InvalidOperationException($"{robots.Errors} of the robots' requests failed.");
        }

        var write = Measure.Median(stats.Select(stat => stat.Stored));
        var routed = stats.Select(stat => stat.Routed).Order().ToList();
        var median = Measure.Median(routed);
        var slow = routed[routed.Count * 95 / 100];
        return $"{write:F1} | {median:F0}, {slow:F0} | {median / write:F1}, {slow / write:F1} | {pollRatio:F2} | {firstPlanCells} "
            + $"| {replica.PeakMegabytes:F0}";
    }

    /// <summary>Sends stat tasks at random moments, whether or not the earlier ones have their robots.</summary>
    private async Task<StatTimes[]> SendStatsAsync(int seconds)
    {
        List<Task<StatTimes>> stats = [];
        var elapsed = Stopwatch.StartNew();
        while (elapsed.Elapsed.TotalSeconds < seconds)
        {
            await Task.Delay(random.Next(2 * MeanMillisecondsBetweenStats));
            stats.Add(SendStatAsync(AnyTrip()));
        }

        return await Task.WhenAll(stats);
    }

    private async Task<StatTimes> SendStatAsync((string Pickup, string Dropoff) trip)
    {
        var id = $"{Guid.NewGuid():N}";
        var elapsed = Stopwatch.StartNew();
        await replica.SendAsync(HttpMethod.Post, "tasks", new { id, pickup = trip.Pickup, dropoff = trip.Dropoff, priority = "stat" });
        var stored = elapsed.Elapsed;
        while (!await IsOnARouteAsync(id))
        {
            if (elapsed.Elapsed > Patience)
            {
                throw new TimeoutException("A stat task got no robot.");
            }

            // The pause grows with the wait, so that a slow service is not flooded.
            await Task.Delay(TimeSpan.FromMilliseconds(2) + (elapsed.Elapsed / 20));
        }

        var routed = elapsed.Elapsed;

        // This keeps the number of open tasks steady.
        await replica.SendAsync(HttpMethod.Post, $"tasks/{id}/cancel");
        return new StatTimes(stored.TotalMilliseconds, routed.TotalMilliseconds);
    }

    private async Task<bool> IsOnARouteAsync(string task)
    {
        if ((await replica.SendAsync(HttpMethod.Get, $"tasks/{task}"))["robot"] is not { } robot)
        {
            return false;
        }

        return (await replica.Http.GetStringAsync($"robots/{robot}/route")).Contains(task, StringComparison.Ordinal);
    }

    private async Task ObserveUntilAsync(CancellationToken over)
    {
        var doors = new Random(2);
        while (!over.IsCancellationRequested)
        {
            var zone = site.Zones[doors.Next(site.Zones.Count)].Id;
            await replica.SendAsync(HttpMethod.Post, "observations", new { zone, blocked = doors.Next(4) == 0 });
            await Task.Delay(TimeBetweenObservations, CancellationToken.None);
        }
    }

    private async Task<double> PollsOverBareAsync()
    {
        var version = (await replica.SendAsync(HttpMethod.Get, "robots/spare/route"))["version"];
        var bare = 0.0;
        var polls = 0.0;
        for (var run = 0; run < WrkRuns; run++)
        {
            bare += await RateOfAsync("/health/live");
            polls += await RateOfAsync("/api/v1/robots/spare/route", $"If-None-Match: \"{version}\"");
        }

        return polls / bare;

        // Waiting for wrk on a thread of the pool would hold up the robots.
        Task<double> RateOfAsync(string path, params string[] headers) => Task.Factory.StartNew(
            () => Throughput.OfGet(WrkSeconds, replica.Url + path, headers),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
    }

    private async Task<int> CountAsync(string path) => (await replica.SendAsync(HttpMethod.Get, path))["items"]!.AsArray().Count;

    private (string Pickup, string Dropoff) AnyTrip()
    {
        var pickup = random.Next(stations.Length);
        var dropoff = (pickup + 1 + random.Next(stations.Length - 1)) % stations.Length;
        return (stations[pickup], stations[dropoff]);
    }

    /// <param name="Tower">The site whose first plan the grid's is set against, if any.</param>
    private sealed record Fleet(Site Grid, Site? Tower, int Robots, int Tasks);

    private sealed record FirstPlan(double Seconds, double Megabytes);

    /// <summary>The milliseconds from sending a task until it was stored, and until it had been read in its robot's route.</summary>
    private sealed record StatTimes(double Stored, double Routed);
}
