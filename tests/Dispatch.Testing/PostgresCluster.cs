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
    private int _port;
    private int _disposals;

    private PostgresCluster(string binaries) => _binaries = binaries;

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
        var cluster = new PostgresCluster(binaries);
        try
        {
            await cluster.InitialiseAsync();
            await cluster.ListenAsync(serverOptions);
            return cluster;
        }
        catch
        {
            await cluster.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Increment(ref _disposals) > 1)
        {
            return;
        }

        if (File.Exists(Path.Combine(DataFolder, "postmaster.pid")))
        {
            await RunAsync("pg_ctl", "stop", "-D", DataFolder, "-m", "immediate");
        }

        Directory.Delete(_folder, recursive: true);
    }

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

    private Task ListenAsync(string serverOptions)
    {
        _port = Loopback.FreePort();

        // Without a log file, the server would inherit our pipes and hold them open.
        return RunAsync("pg_ctl", "start", "-D", DataFolder, "-l", LogFile, "-o", $"-p {_port} {serverOptions}");
    }

    private Task RunAsync(string program, params string[] arguments) =>
        RunAsync(new ProcessStartInfo(Path.Combine(_binaries, program), arguments) { UserName = RunAs, WorkingDirectory = _folder });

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
