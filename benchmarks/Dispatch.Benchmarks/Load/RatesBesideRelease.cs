namespace Dispatch.Benchmarks.Load;

/// <summary>The polls and writes that two builds answer in a second. They take turns, each time on a new database.</summary>
internal static class RatesBesideRelease
{
    private const int Rounds = 3;

    // The JIT has optimised a request's path only after several of these measurements.
    private const int WarmUps = 3;

    public static async Task RunAsync(string release, string program, string server)
    {
        List<Rates> before = [];
        List<Rates> after = [];
        for (var round = 0; round < Rounds; round++)
        {
            before.Add(await MeasureAsync(release, server));
            after.Add(await MeasureAsync(program, server));
        }

        Console.WriteLine("\n| a second | release | this build | ratio of times |\n|---|---|---|---|");
        PrintRow("Unchanged polls", rates => rates.Polls);
        PrintRow("Position reports", rates => rates.Positions);
        PrintRow("Task writes", rates => rates.Tasks);

        void PrintRow(string name, Func<Rates, double> rateOf)
        {
            var old = Measure.Median(before.Select(rateOf));
            var present = Measure.Median(after.Select(rateOf));
            Console.WriteLine($"| {name} | {old:N0} | {present:N0} | {old / present:F2} |");
        }
    }

    private static async Task<Rates> MeasureAsync(string program, string server)
    {
        Rates? rates = null;
        await new LoadTest(program, server).InNewDatabaseAsync(async (replica, _) => rates = await MeasureAsync(replica));
        return rates!;
    }

    private static async Task<Rates> MeasureAsync(Replica replica)
    {
        var from = LoadTest.Stations[0];
        var to = LoadTest.Stations[1];
        await replica.SendAsync(HttpMethod.Put, "robots/r", new { node = from, capacity = 4 });
        var route = await replica.SendAsync(HttpMethod.Get, "robots/r/route");
        var polls = WhenWarm(() => Throughput.OfGet($"{replica.Url}/api/v1/robots/r/route", $"If-None-Match: \"{route["version"]}\""));
        var positions = WhenWarm(() => Throughput.OfPositionReports(replica.Url, "r", from, to));
        var tasks = WhenWarm(() => Throughput.OfTaskWrites(replica.Url, from, to));
        return new Rates(polls, positions, tasks);
    }

    private static double WhenWarm(Func<double> measure)
    {
        for (var warmUp = 0; warmUp < WarmUps; warmUp++)
        {
            measure();
        }

        return measure();
    }

    private sealed record Rates(double Polls, double Positions, double Tasks);
}
