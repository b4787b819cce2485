using System.Diagnostics;

namespace Dispatch.Benchmarks.Load;

/// <summary>Robots that each report once a second and take a step of their route every five, while a probe times route polls.</summary>
internal sealed class ReportingFleet(Replica replica, string[] nodes)
{
    private const int SecondsPerStep = 5;

    private int errors;
    private int reports;

    public int Errors => errors;

    public Task RegisterAsync() =>
        Parallel.ForAsync(0, nodes.Length, new ParallelOptions { MaxDegreeOfParallelism = 32 }, async (robot, _) =>
        await replica.SendAsync(HttpMethod.Put, $"robots/r{robot}", new { node = nodes[robot], capacity = 4 }));

    public async Task<(double P99Milliseconds, double ReportsPerSecond)> RunAsync(int seconds)
    {
        reports = 0;
        var start = Stopwatch.GetTimestamp();
        var fleet = Task.WhenAll(nodes.Select((_, robot) => ReportAsync(robot, goesOn: second => second < seconds)));
        List<double> polls = [];
        while (!fleet.IsCompleted)
        {
            using var poll = new HttpRequestMessage(
                HttpMethod.Get, $"robots/r{polls.Count % nodes.Length}/route")
            { Headers = { { "If-None-Match", "\"1\"" } } };
            var sent = Stopwatch.GetTimestamp();
            using var answer = await replica.Http.SendAsync(poll);
            polls.Add(Stopwatch.GetElapsedTime(sent).TotalMilliseconds);
            Interlocked.Add(ref errors, (int)answer.StatusCode >= 400 ? 1 : 0);
            await Task.Delay(3);
        }

        return (polls.Order().ElementAt(polls.Count * 99 / 100), reports / Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    /// <summary>Has the robots report, with no probe.</summary>
    public Task ReportUntilAsync(CancellationToken over) =>
        Task.WhenAll(nodes.Select((_, robot) => ReportAsync(robot, goesOn: _ => !over.IsCancellationRequested)));

    /// <param name="goesOn">Is given the number of seconds so far.</param>
    private async Task ReportAsync(int robot, Func<int, bool> goesOn)
    {
        await Task.Delay(1000 * robot / nodes.Length);
        using var everySecond = new PeriodicTimer(TimeSpan.FromSeconds(1));
        for (var second = 0; goesOn(second) && (second == 0 || await everySecond.WaitForNextTickAsync()); second++)
        {
            try
            {
                var steps = (await replica.SendAsync(HttpMethod.Post, $"robots/r{robot}/position",
                    new { node = nodes[robot] }))["steps"]!.AsArray();
                Interlocked.Increment(ref reports);
                foreach (var action in steps[0]!["actions"]!.AsArray())
                {
                    await replica.SendAsync(HttpMethod.Post, $"tasks/{action!["task"]}/{action["type"]}", new { robot = $"r{robot}" });
                }

                nodes[robot] = (second + robot) % SecondsPerStep == 0 && steps.Count > 1 ? $"{steps[1]!["node"]}" : nodes[robot];
            }
            catch (HttpRequestException failure)
            {
                // A 409 is the right answer to a robot that another beat to a pickup.
                Interlocked.Add(ref errors, failure.StatusCode == System.Net.HttpStatusCode.Conflict ? 0 : 1);
            }
        }
    }
}
