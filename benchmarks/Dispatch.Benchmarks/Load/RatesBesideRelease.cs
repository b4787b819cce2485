namespace Dispatch.Benchmarks.Load;

/// <summary>The polls and writes that two builds answer in a second. Each has its own database, and they are loaded in turn.</summary>
internal static class RatesBesideRelease
{
    private const int Turns = 5;

    // The JIT has optimised a request's path only after several turns.
    private const int WarmUpTurns = 4;

    private static readonly string From = LoadTest.Stations[0];
    private static readonly string To = LoadTest.Stations[1];

    public static Task RunAsync(string release, string program, string server)
    {
        return new LoadTest(release, server).InNewDatabaseAsync(StartOtherAsync);

        Task StartOtherAsync(Replica old, string oldDatabase) => new LoadTest(program, server).InNewDatabaseAsync(
            (present, database) => CompareAllAsync(new Build(old, oldDatabase), new Build(present, database)));
    }

    private static async Task CompareAllAsync(Build old, Build present)
    {
        Console.WriteLine("| a second | release | this build | ratio of times |\n|---|---|---|---|");
        await CompareAsync("Unchanged polls", PollsAsync);
        await CompareAsync("Position reports", PositionReportsAsync);
        await CompareAsync("Task writes", TaskWritesAsync);

        async Task CompareAsync(string name, Func<Build, Task<double>> rateOf)
        {
            List<double> oldRates = [];
            List<double> presentRates = [];
            for (var turn = 0; turn < WarmUpTurns + Turns; turn++)
            {
                oldRates.Add(await rateOf(old));
                presentRates.Add(await rateOf(present));
            }

            var oldRate = Measure.Median(oldRates.Skip(WarmUpTurns));
            var presentRate = Measure.Median(presentRates.Skip(WarmUpTurns));
            Console.WriteLine($"| {name} | {oldRate:N0} | {presentRate:N0} | {oldRate / presentRate:F2} |");
        }
    }

    private static async Task<double> PollsAsync(Build build)
    {
        await build.Replica.SendAsync(HttpMethod.Put, "robots/r", new { node = From, capacity = 4 });
        var route = await build.Replica.SendAsync(HttpMethod.Get, "robots/r/route");
        return Throughput.OfGet($"{build.Replica.Url}/api/v1/robots/r/route", $"If-None-Match: \"{route["version"]}\"");
    }

    private static Task<double> PositionReportsAsync(Build build) =>
        Task.FromResult(Throughput.OfPositionReports(build.Replica.Url, "r", From, To));

    private static async Task<double> TaskWritesAsync(Build build)
    {
        var rate = Throughput.OfTaskWrites(build.Replica.Url, From, To);
        await LoadTest.CancelOpenTasksAsync(build.Replica, build.Database);
        return rate;
    }

    private sealed record Build(Replica Replica, string Database);
}
