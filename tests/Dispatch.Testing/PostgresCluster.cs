using System.Diagnostics;

namespace Dispatch.Testing;

/// <summary>A PostgreSQL server run from installed binaries, on loopback, in a temporary folder.</summary>
internal sealed class PostgresCluster : IAsyncDisposable
{
    // PostgreSQL refuses to run as root.
    private static readonly string RunAs = Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows() ? "postgres" : "";

    private readonly string _binaries;
    private readonly string _folder = Directory.CreateTempSubdirectory("dispatch-postgres-").FullName;
    private readonly string _password = Guid.NewGuid().ToString("N");
    private readonly string _serverOptions;
    private string _port;
    private int _disposals;

    private PostgresCluster(string binaries, string serverOptions) => (_binaries, _serverOptions) = (binaries, serverOptions);

    public string ConnectionString => $"Host=127.0.0.1;Port={_port};Username=postgres;Password={_password};Database=postgres";

    private string DataFolder => Path.Combine(_folder, "data");

    private string LogFile => Path.Combine(_folder, "log");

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
            cluster._port = $"{Loopback.FreePort()}";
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
    public Task ListenAsync() => RunAsync("pg_ctl", "start", "-D", DataFolder, "-l", LogFile, "-o", $"-p {_port} {_serverOptions}");

    public Task StopAsync() => RunAsync("pg_ctl", "stop", "-D", DataFolder, "-m", "immediate");

    /// <summary>Runs one of PostgreSQL's programs against this server.</summary>
    public Task RunAsync(string program, params string[] arguments) => RunAsync(new ProcessStartInfo(PathOf(program), arguments)
    {
        UserName = RunAs,
        WorkingDirectory = _folder,
        Environment = { ["PGHOST"] = "127.0.0.1", ["PGPORT"] = _port, ["PGPASSWORD"] = _password },
    });

    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Increment(ref _disposals) > 1)
        {
            return;
        }

        if (File.Exists(Path.Combine(DataFolder, "postmaster.pid")))
        {
            await StopAsync();
        }

        Directory.Delete(_folder, recursive: true);
    }

    // The client programs may be on the path and not beside the server's.
    private string PathOf(string program) =>
        Directory.GetFiles(_binaries, $"{program}*") is [] ? program : Path.Combine(_binaries, program);

    private async Task InitialiseAsync()
    {
        var passwordFile = Path.Combine(_folder, "password");
        await File.WriteAllTextAsync(passwordFile, _password);
        if (RunAs != "")
        {
            await RunAsync(new ProcessStartInfo("chown", ["-R", RunAs, _folder]));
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
