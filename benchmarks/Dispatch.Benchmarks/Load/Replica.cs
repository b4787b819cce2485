using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace Dispatch.Benchmarks.Load;

/// <summary>A real service process on a loopback port.</summary>
internal sealed class Replica : IDisposable
{
    public const string Key = "key-of-the-load-test";

    private readonly DirectoryInfo dataFolder = Directory.CreateTempSubdirectory("dispatch-load-");
    private readonly Process process;

    private Replica(string program, string database, (string Name, string Value)[] settings)
    {
        Url = $"http://127.0.0.1:{FreePort()}";
        var start = new ProcessStartInfo(program, ["serve", "--urls", Url, "--data", dataFolder.FullName]) { RedirectStandardOutput = true };
        (start.Environment["ConnectionStrings__Dispatch"], start.Environment["Dispatch__AdminKey"]) = (database, Key);
        Array.ForEach(settings, setting => start.Environment[setting.Name] = setting.Value);
        process = Process.Start(start)!;
        _ = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
        Http = new HttpClient { BaseAddress = new Uri($"{Url}/api/v1/"), DefaultRequestHeaders = { Authorization = new("Bearer", Key) } };
    }

    public string Url { get; }

    public HttpClient Http { get; }

    public double PeakMegabytes => Process.GetProcessById(process.Id).PeakWorkingSet64 / 1e6;

    public static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    /// <param name="database">A connection string; empty for SQLite.</param>
    public static async Task<Replica> StartAsync(string program, string database, params (string Name, string Value)[] settings)
    {
        var replica = new Replica(program, database, settings);
        try
        {
            await UntilAsync(async () => (await replica.Http.GetAsync("/health/ready")).IsSuccessStatusCode);
            return replica;
        }
        catch
        {
            replica.Dispose();
            throw;
        }
    }

    public static async Task UntilAsync(Func<Task<bool>> holds)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (!await holds().ContinueWith(attempt => attempt.IsCompletedSuccessfully && attempt.Result, TaskScheduler.Default))
        {
            await Task.Delay(10, patience.Token);
        }
    }

    public async Task<JsonNode> SendAsync(HttpMethod method, string path, object? body = null)
    {
        using var request = new HttpRequestMessage(method, path) { Content = body is null ? null : JsonContent.Create(body) };
        using var answer = await Http.SendAsync(request);
        return (await answer.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>())!;
    }

    /// <summary>Kills it, as a power cut would.</summary>
    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        Http.Dispose();
        dataFolder.Delete(recursive: true);
    }
}
