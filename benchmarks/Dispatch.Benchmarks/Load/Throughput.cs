using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Npgsql;

namespace Dispatch.Benchmarks.Load;

/// <summary>Requests a second by wrk, and transactions a second by pgbench, at one concurrency.</summary>
internal static partial class Throughput
{
    private const string Clients = "32";
    private const int Seconds = 4;

    public static double OfGet(string url, params string[] headers) => OfGet(Seconds, url, headers);

    public static double OfGet(int seconds, string url, params string[] headers) =>
        Wrk(seconds, [.. headers.SelectMany(header => new[] { "-H", header }), url]);

    public static double OfTaskWrites(string url, string pickup, string dropoff) => WithScript(
        $$"""
        local count = 0
        request = function()
          count = count + 1
          return wrk.format("POST", nil, nil, '{"id": "{{Guid.NewGuid():N}}-' .. count .. '", "pickup": "{{pickup}}", "dropoff": "{{dropoff}}"}')
        end
        """,
        script => Wrk(Seconds, "-s", script, $"{url}/api/v1/tasks"));

    /// <summary>The robot is reported at each of two nodes in turn, so that the reports change its row.</summary>
    public static double OfPositionReports(string url, string robot, string node, string otherNode) => WithScript(
        $$"""
        local nodes = { "{{node}}", "{{otherNode}}" }
        local count = 0
        request = function()
          count = count + 1
          return wrk.format("POST", nil, nil, '{"node": "' .. nodes[count % 2 + 1] .. '"}')
        end
        """,
        script => Wrk(Seconds, "-s", script, $"{url}/api/v1/robots/{robot}/position"));

    public static double OfOneRowInserts(string database)
    {
        var settings = new NpgsqlConnectionStringBuilder(database);
        string[] target = ["-h", settings.Host!, "-p", $"{settings.Port}", "-U", settings.Username!, settings.Database!];
        string[] load = ["-n", "-M", "prepared", "-c", Clients, "-T", $"{Seconds}"];
        return WithScript(
            "INSERT INTO one_row (note) VALUES ('sample');",
            script => Run("pgbench", [.. load, "-f", script, .. target], settings.Password));
    }

    private static double Wrk(int seconds, params string[] arguments) =>
        Run("wrk", ["-t", "1", "-c", Clients, "-d", $"{seconds}", "-H", $"Authorization: Bearer {Replica.Key}", .. arguments]);

    private static double WithScript(string text, Func<string, double> run)
    {
        var path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, text);
            return run(path);
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static double Run(string tool, string[] arguments, string? password = null)
    {
        using var process = Process.Start(
            new ProcessStartInfo(tool, arguments) { RedirectStandardOutput = true, Environment = { ["PGPASSWORD"] = password } })!;
        var output = process.StandardOutput.ReadToEnd();
        return Rate().Match(output) is { Success: true } rate && !output.Contains("Non-2xx", StringComparison.Ordinal)
            ? double.Parse(rate.Groups[1].Value, CultureInfo.InvariantCulture)
            : throw new InvalidOperationException($"{tool} met errors:\n{output}");
    }

    [GeneratedRegex(@"(?:Requests/sec:|tps =)\s+([\d.]+)")]
    private static partial Regex Rate();
}
