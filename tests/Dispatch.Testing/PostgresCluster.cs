using System.Diagnostics;

namespace Dispatch.Testing;

/// <summary>A PostgreSQL server run from installed binaries, on loopback, in a temporary folder.</summary>
internal sealed class PostgresCluster : IAsyncDisposable
{
    // PostgreSQL refuses to run as root.
    private static readonly string RunAs = Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows() ? "postgres" : "";

    private readonly string binaries;
    private readonly string folder = Directory.CreateTempSubdirectory("dispatch-postgres-").FullName;
    private readonly string password = Guid.NewGuid().ToString("N");
    private readonly string serverOptions;
    private string port;
    private int disposals;

    private PostgresCluster(string binaries, string serverOptions) => (this.binaries, this.serverOptions) = (binaries, serverOptions);

    public string ConnectionString => $"Host=127.0.0.1;Port={port};Username=postgres;Password={password};Database=postgres";

    private string DataFolder => Path.Combine(folder, "data");

    private string LogFile => Path.Combine(folder, "log");

    /// <summary>The folder that holds the server's programs, or null. Debian keeps them off the path.</summary>
    public static string FindBinaries()
    {
        const string debian = "/usr/lib/postgresql";
        var versions = Directory.Exists(debian) ? Directory.GetDirectories(debian) : [];
        return (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Concat(versions.OrderDescending().Select(version => Path.Combine(version, "bin")))
            .FirstOrDefault(folder => File.Exists(Path.Combine(folder, OperatingSystem.IsWindows() ? "initdb.exe" : "initdb")));
    }

    public static async Task<PostgresCluster> StartAsync(string binaries, string serverOptions)
    {
        var cluster = new PostgresCluster(binaries, serverOptions);
        try
        {
            await cluster.InitialiseAsync();
            cluster.port = $"{Loopback.FreePort()}";
            await cluster.ListenAsync();
            return cluster;
        }
        catch
        {
            await cluster.DisposeAsync();
            throw;
        }
    }

    // Without a log file, the server would inherit our pipes and hold them open.
    public Task ListenAsync() => RunAsync("pg_ctl", "start", "-D", DataFolder, "-l", LogFile, "-o", $"-p {port} {serverOptions}");

    public Task StopAsync() => RunAsync("pg_ctl", "stop", "-D", DataFolder, "-m", "immediate");

    /// <summary>Runs one of PostgreSQL's programs against this server.</summary>
    public Task RunAsync(string program, params string[] arguments) => RunAsync(new ProcessStartInfo(PathOf(program), arguments)
    {
        UserName = RunAs,
        WorkingDirectory = folder,
        Environment = { ["PGHOST"] = "127.0.0.1", ["PGPORT"] = port, ["PGPASSWORD"] = password },
    });

    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Increment(ref disposals) > 1)
        {
            return;
        }

        if (File.Exists(Path.Combine(DataFolder, "postmaster.pid")))
        {
            await StopAsync();
        }

        Directory.Delete(folder, recursive: true);
    }

    // The client programs may be on the path and not beside the server's.
    private string PathOf(string program) =>
        Directory.GetFiles(binaries, $"{program}*") is [] ? program : Path.Combine(binaries, program);

    private async Task InitialiseAsync()
    {
        var passwordFile = Path.Combine(folder, "password");
        await File.WriteAllTextAsync(passwordFile, password);
        if (RunAs != "")
        {
            await RunAsync(new ProcessStartInfo("chown", ["-R", RunAs, folder]));
        }

        await RunAsync(
            "initdb", "-D", DataFolder, "-E", "UTF8", "--no-locale", "--no-sync",
            "-U", "postgres", "-A", "scram-sha-256", "--pwfile", passwordFile);

        // No Unix socket: its path is limited to 107 bytes, which a temporary folder may exceed.
        string[] settings = ["listen_addresses = '127.0.0.1'", "unix_socket_directories = ''", "fsync = off"];
        await File.AppendAllLinesAsync(Path.Combine(DataFolder, "postgresql.conf"), settings);
    }

    private async Task RunAsync(ProcessStartInfo command)
    {
        command.RedirectStandardOutput = command.RedirectStandardError = true;
        using var process = Process.Start(command);
        process.BeginOutputReadLine();
        var errors = await process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        if (process.ExitCode != 0)
        {
            var log = File.Exists(LogFile) ? await File.ReadAllTextAsync(LogFile) : "";
            throw new InvalidOperationException($"{command.FileName} failed: {errors}{log}");
        }
    }
}
