using System.Diagnostics;
using System.Globalization;
using System.Net.Http.Json;
using System.Text;
using Dispatch.Formats.Sites;
using Dispatch.Planning.Sites;

namespace Dispatch.Benchmarks.Load;

/// <summary>How long a long task list takes through the running service, and what it does to another ward's orders meanwhile.</summary>
/// <param name="server">A connection string for a PostgreSQL server on this machine, on which databases may be created.</param>
internal sealed class LongLists(string program, string server)
{
    private const int Robots = 10;
    private const int UsualOrders = 300;
    private const int WarmUpRows = 5000;

    private static readonly TimeSpan PauseBetweenOrders = TimeSpan.FromMilliseconds(20);
    private static readonly Site Site = SampleSites.Both[1];
    private static readonly string[] Stations = Tower.StationsOf(Site);

    public async Task RunAsync()
    {
        Console.WriteLine(
            "| database | rows | dry run (s) | list (s) | µs a row | usual order (ms) | meanwhile: median | 95th percentile | longest (ms) |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|");
        foreach (var rows in new[] { 10_000, 100_000 })
        {
            await MeasureAsync("SQLite", rows, database: "");
        }

        foreach (var rows in new[] { 10_000, 100_000 })
        {
            await ScratchDatabase.UseAsync(server, database => MeasureAsync("PostgreSQL", rows, database));
        }
    }

    /// <summary>Half of the tasks are ready at once, and the others later.</summary>
    private static byte[] ListOf(int rows)
    {
        var random = new Random(rows);
        var tomorrow = DateTimeOffset.UtcNow.AddDays(1);
        var text = new StringBuilder("pickup,dropoff,priority,readyAt\n");
        for (var row = 0; row < rows; row++)
        {
            var dropoff = Stations[random.Next(1, Stations.Length)];
            var readyAt = row % 2 == 0 ? "" : tomorrow.AddSeconds(row).ToString("yyyy-MM-ddTHH:mm:ssZ", CultureInfo.InvariantCulture);
            text.Append(CultureInfo.InvariantCulture, $"{Stations[0]},{dropoff},routine,{readyAt}\n");
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    private static async Task<double> SecondsToSendAsync(Replica replica, byte[] list, string query)
    {
        var start = Stopwatch.GetTimestamp();
        using var answer = await replica.Http.PostAsync($"task-lists{query}", new ByteArrayContent(list));
        if (!answer.IsSuccessStatusCode)
        {
            throw new InvalidOperationException(await answer.Content.ReadAsStringAsync());
        }

        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>Sends stat orders one after another, with a pause between.</summary>
    /// <returns>The milliseconds that each took, in rising order.</returns>
    private static async Task<List<double>> OrderAsync(HttpClient ward, Func<int, bool> goesOn)
    {
        List<double> milliseconds = [];
        while (goesOn(milliseconds.Count))
        {
            var id = Guid.NewGuid();
            var start = Stopwatch.GetTimestamp();
            using var answer = await ward.PostAsJsonAsync("tasks", new { id, pickup = Stations[0], dropoff = Stations[1], priority = "stat" });
            answer.EnsureSuccessStatusCode();
            milliseconds.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            await Task.Delay(PauseBetweenOrders);
        }

        milliseconds.Sort();
        return milliseconds;
    }

    private static double Percentile(List<double> sorted, int percent) => sorted[sorted.Count * percent / 100];

    private static async Task<HttpClient> SetUpAsync(Replica replica)
    {
        using var site = new StringContent(SiteJson.Write(Site), Encoding.UTF8, "application/json");
        (await replica.Http.PutAsync("site", site)).EnsureSuccessStatusCode();
        for (var robot = 0; robot < Robots; robot++)
        {
            await replica.SendAsync(HttpMethod.Put, $"robots/r{robot}", new { node = Stations[0], capacity = 4 });
        }

        var key = await replica.SendAsync(HttpMethod.Post, "keys", new { role = "ward", subject = "icu" });
        var ward = new HttpClient { BaseAddress = replica.Http.BaseAddress };
        ward.DefaultRequestHeaders.Authorization = new("Bearer", (string)key["key"]!);
        return ward;
    }

    private async Task MeasureAsync(string name, int rows, string database)
    {
        // The robots never report, and must not count as offline.
        (string, string)[] settings = [("DOTNET_GCHeapHardLimit", "0x40000000"), ("Dispatch__RobotTimeoutSeconds", "3600")];
        using var replica = await Replica.StartAsync(program, database, settings);
        using var ward = await SetUpAsync(replica);
        await SecondsToSendAsync(replica, ListOf(WarmUpRows), "?dryRun=true");
        await OrderAsync(ward, sent => sent < UsualOrders);
        var usual = await OrderAsync(ward, sent => sent < UsualOrders);

        var list = ListOf(rows);
        var dryRunSeconds = await SecondsToSendAsync(replica, list, "?dryRun=true");
        var sending = SecondsToSendAsync(replica, list, query: "");
        var meanwhile = await OrderAsync(ward, _ => !sending.IsCompleted);
        var seconds = await sending;

        Console.WriteLine(
            $"| {name} | {rows:N0} | {dryRunSeconds:F2} | {seconds:F2} | {seconds / rows * 1e6:F0} | {Percentile(usual, 50):F1} "
            + $"| {RatioAt(50):F1}× | {RatioAt(95):F1}× | {meanwhile[^1]:F0} |");

        double RatioAt(int percent) => Percentile(meanwhile, percent) / Percentile(usual, percent);
    }
}
