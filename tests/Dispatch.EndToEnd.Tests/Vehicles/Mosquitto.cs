using System.Diagnostics;

namespace Dispatch.EndToEnd.Tests.Vehicles;

/// <summary>The installed broker on a free loopback port, with a folder of its own.</summary>
internal sealed class Mosquitto : IAsyncDisposable
{
    private readonly string program = InstalledProgram.Find("mosquitto");
    private Process process;

    public string Folder { get; } = Directory.CreateTempSubdirectory("dispatch-mosquitto-").FullName;

    public int Port { get; } = Loopback.FreePort();

    public string Url => $"mqtt://127.0.0.1:{Port}";

    /// <summary>Kills it first, if it is running.</summary>
    public async Task StartAsync(params string[] settings)
    {
        await KillAsync();
        var file = Path.Combine(Folder, "mosquitto.conf");

        // As root it would otherwise become another user, who cannot read the folder.
        await File.WriteAllLinesAsync(file, [$"user {Environment.UserName}", "log_dest none", $"listener {Port} 127.0.0.1", .. settings]);
        process = Process.Start(program, ["-c", file]);
        await Loopback.UntilListeningAsync(process, Port);
    }

    public async ValueTask DisposeAsync()
    {
        await KillAsync();
        Directory.Delete(Folder, recursive: true);
    }

    private async Task KillAsync()
    {
        if (process is not null)
        {
            process.Kill();
            await process.WaitForExitAsync();
            process.Dispose();
            process = null;
        }
    }
}
