using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Dispatch.Planning.Sites;
using MQTTnet;
using MQTTnet.Formatter;

namespace Dispatch.Benchmarks.Load;

/// <summary>The states that the service handles a second, beside a subscriber that only counts them, on one broker on loopback.</summary>
internal sealed partial class VehicleStates(string program, string database, Site site, int port)
{
    private const int Vehicles = 200;
    private const int StatesPerVehicle = 1000;
    private const int Rounds = 5;
    private const int WarmUpRounds = 3;

    private readonly StateFlood flood = new(site, Vehicles);

    public static async Task RunAsync(string program, string database, Site site)
    {
        var (port, settings) = (Replica.FreePort(), Path.GetTempFileName());

        // With no limit to its queue the broker drops nothing, so each rival is timed on the same messages.
        await File.WriteAllLinesAsync(
            settings, [$"listener {port} 127.0.0.1", "allow_anonymous true", "max_queued_messages 0", "log_dest none"]);
        using var broker = Process.Start("mosquitto", ["-c", settings]);
        try
        {
            await Replica.UntilAsync(async () =>
            {
                using var probe = new TcpClient();
                await probe.ConnectAsync(IPAddress.Loopback, port);
                return true;
            });
            await new VehicleStates(program, database, site, port).CompareAsync();
        }
        finally
        {
            broker.Kill();
            File.Delete(settings);
        }
    }

    [GeneratedRegex("""^dispatch_vda5050_received_total\{.*outcome="(\w+)"\} (\d+)""", RegexOptions.Multiline)]
    private static partial Regex ReceivedCount();

    private static async Task<Dictionary<string, long>> CountsAsync(Replica replica) => ReceivedCount()
        .Matches(await replica.Http.GetStringAsync("/metrics"))
        .ToDictionary(match => match.Groups[1].Value, match => long.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture));

    private async Task CompareAsync()
    {
        using var replica = await Replica.StartAsync(program, database, ("Dispatch__Vda5050__Broker", $"mqtt://127.0.0.1:{port}"));
        await Task.WhenAll(Enumerable.Range(0, Vehicles).Select(vehicle =>
            replica.SendAsync(
                HttpMethod.Put, $"vehicles/v{vehicle}", new { manufacturer = "acme", serialNumber = $"v{vehicle}", capacity = 1 })));
        await Replica.UntilAsync(
            async () => (await replica.Http.GetStringAsync("/health/ready")).Contains("is connected", StringComparison.Ordinal));
        List<(double Bare, (double Handled, double Applied) Own)> rounds = [];
        for (var round = 0; round < WarmUpRounds + Rounds; round++)
        {
            rounds.Add((await BareRateAsync(), await ServiceRatesAsync(replica)));
        }

        var timed = rounds[WarmUpRounds..];
        var (rival, handled) =
            (Measure.Median(timed.Select(round => round.Bare)), Measure.Median(timed.Select(round => round.Own.Handled)));
        var applied = Measure.Median(timed.Select(round => round.Own.Applied));
        Console.WriteLine("| vehicles | bare subscriber | Dispatch | ratio | of which committed | peak MB |\n|---|---|---|---|---|---|");
        Console.WriteLine($"| {Vehicles} | {rival:N0} | {handled:N0} | {handled / rival:F2} | {applied:N0} | {replica.PeakMegabytes:F0} |");
    }

    private async Task<double> BareRateAsync()
    {
        var (left, done) = (Vehicles * StatesPerVehicle, new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
        using var client = new MqttClientFactory().CreateMqttClient();
        client.ApplicationMessageReceivedAsync += _ =>
        {
            if (--left == 0)
            {
                done.SetResult();
            }

            return Task.CompletedTask;
        };
        await client.ConnectAsync(
            new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", port).WithProtocolVersion(MqttProtocolVersion.V311).Build());
        await client.SubscribeAsync("bare/v2/+/+/state");
        return Vehicles * StatesPerVehicle / await SecondsToFloodAsync("bare", () => done.Task.WaitAsync(TimeSpan.FromMinutes(1)));
    }

    /// <summary>It is done when every state has been committed, or superseded by one that has.</summary>
    private async Task<(double Handled, double Applied)> ServiceRatesAsync(Replica replica)
    {
        var before = await CountsAsync(replica);
        var after = before;
        var seconds = await SecondsToFloodAsync("uagv", () => Replica.UntilAsync(async () =>
        {
            await Task.Delay(40);
            after = await CountsAsync(replica);
            return Rise("applied") + Rise("superseded") >= Vehicles * StatesPerVehicle;
        }));
        return (Vehicles * StatesPerVehicle / seconds, Rise("applied") / seconds);

        long Rise(string outcome) => after[outcome] - before[outcome];
    }

    private async Task<double> SecondsToFloodAsync(string interfaceName, Func<Task> untilReceived)
    {
        var packets = flood.Make(interfaceName, StatesPerVehicle);
        var start = Stopwatch.GetTimestamp();
        await StateFlood.SendAsync(packets, port, untilReceived);
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
