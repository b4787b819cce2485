using System.Collections.Concurrent;
using System.Diagnostics;

namespace Dispatch.EndToEnd.Tests;

/// <summary>The built <c>dispatch</c> executable, run as a real process in a temporary folder of its own.</summary>
internal sealed class DispatchProcess : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);
    private static readonly string Executable =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "dispatch.exe" : "dispatch");

    private static readonly string[] SettingPrefixes = ["Dispatch__", "ConnectionStrings__", "ASPNETCORE_"];

    private readonly ProcessStartInfo command;
    private readonly ConcurrentQueue<string> output = new();
    private readonly ConcurrentQueue<string> errors = new();
    private Process process;

    private DispatchProcess(IEnumerable<string> arguments, Dictionary<string, string> environment)
    {
        command = new ProcessStartInfo(Executable, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // The developer's own settings may name a real database.
        foreach (var name in command.Environment.Keys.Where(IsSetting).ToList())
        {
            command.Environment.Remove(name);
        }

        foreach (var (name, value) in environment ?? [])
        {
            command.Environment[name] = value;
        }

        Launch();
    }

    /// <summary>The working folder, and so the parent of the default data folder.</summary>
    public string Folder { get; } = Directory.CreateTempSubdirectory("dispatch-test-").FullName;

    /// <summary>Where a process from <see cref="ListenAsync"/> answers.</summary>
    public Uri Url { get; private init; }

    /// <summary>Standard output so far, over all restarts.</summary>
    public string Output => string.Join('\n', output);

    /// <summary>Standard error so far, over all restarts.</summary>
    public string Errors => string.Join('\n', errors);

    public static DispatchProcess Start(string[] arguments, Dictionary<string, string> environment = null) => new(arguments, environment);

    /// <summary>Starts <c>serve</c> or <c>demo</c> on a free loopback port, and waits until it is ready.</summary>
    public static async Task<DispatchProcess> ListenAsync(string[] arguments, Dictionary<string, string> environment = null)
    {
        var url = $"http://127.0.0.1:{Loopback.FreePort()}";
        var dispatch = new DispatchProcess([.. arguments, "--urls", url], environment) { Url = new Uri(url) };
        try
        {
            await dispatch.WaitUntilReadyAsync();
            return dispatch;
        }
        catch
        {
            await dispatch.DisposeAsync();
            throw;
        }
    }

    /// <summary>A client whose paths are relative to <c>/api/v1/</c>.</summary>
    public HttpClient CreateClient(string key) => new()
    {
        BaseAddress = new Uri(Url, "/api/v1/"),
        DefaultRequestHeaders = { Authorization = new("Bearer", key) },
    };

    public Task WaitForOutputAsync(string text) =>
        WaitUntilAsync($"print '{text}'", () => Task.FromResult(Output.Contains(text, StringComparison.Ordinal)));

    /// <summary>Returns the exit code.</summary>
    public async Task<int> WaitForExitAsync()
    {
        await process.WaitForExitAsync().WaitAsync(Patience);
        return process.ExitCode;
    }

    /// <summary>As <c>kill -9</c>: the process gets no chance to finish anything.</summary>
    public async Task KillAsync()
    {
        process.Kill();
        await WaitForExitAsync();
    }

    /// <summary>As a paused virtual machine: the process does nothing, and its connections stay open.</summary>
    public Task FreezeAsync() => SignalAsync("STOP");

    public Task ThawAsync() => SignalAsync("CONT");

    /// <summary>Kills the process if it still runs, and starts it again with the same port, folder and settings.</summary>
    public async Task RestartAsync()
    {
        await KillAsync();
        process.Dispose();
        Launch();
        await WaitUntilReadyAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await KillAsync();
        process.Dispose();
        Directory.Delete(Folder, recursive: true);
    }

    private static bool IsSetting(string name) =>
        SettingPrefixes.Any(prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));

    private static DataReceivedEventHandler AppendTo(ConcurrentQueue<string> lines) => (_, line) =>
    {
        if (line.Data is not null)
        {
            lines.Enqueue(line.Data);
        }
    };

    private async Task SignalAsync(string signal)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs POSIX signals.");
        using var kill = Process.Start("sh", ["-c", $"kill -s {signal} {process.Id}"]);
        await kill.WaitForExitAsync();
        Assert.Equal(0, kill.ExitCode);
    }

    private void Launch()
    {
        process = Process.Start(command);
        process.OutputDataReceived += AppendTo(output);
        process.ErrorDataReceived += AppendTo(errors);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    private async Task WaitUntilReadyAsync()
    {
        using var http = new HttpClient { BaseAddress = Url };
        await WaitUntilAsync("become ready", async () =>
        {
            try
            {
                using var answer = await http.GetAsync("/health/ready");
                return answer.IsSuccessStatusCode;
            }
            catch (HttpRequestException)
            {
                return false;
            }
        });
    }

    private async Task WaitUntilAsync(string goal, Func<Task<bool>> reached)
    {
        var waited = Stopwatch.StartNew();
        while (!await reached())
        {
            if (process.HasExited || waited.Elapsed > Patience)
            {
                await KillAsync();
                Assert.True(await reached(), $"dispatch did not {goal}.\n{Output}\n{Errors}");
            }

            await Task.Delay(50);
        }
    }
}
