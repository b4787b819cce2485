using System.Diagnostics;

namespace Dispatch.Testing;

/// <summary>A PostgreSQL server run from installed binaries, on loopback, in a temporary folder.</summary>
public sealed class PostgresCluster : IAsyncDisposable
{
    // PostgreSQL refuses to run as root.
    private static readonly string RunAs = Environment.IsPrivilegedProcess && !OperatingSystem.IsWindows() ? "postgres" : "";

    private readonly string binaries;
    private readonly string folder = Directory.CreateTempSubdirectory("dispatch-postgres-").FullName;
    private readonly string password;
    private readonly string serverOptions;
    private readonly string port = $"{Loopback.FreePort()}";
    private int disposals;

    private PostgresCluster(string binaries, string serverOptions, string password)
    {
        this.binaries = binaries;
        this.serverOptions = serverOptions;
        this.password = password;
    }

    public string Address => $"127.0.0.1:{port}";

    public string ConnectionString => $"Host=127.0.0.1;Port={port};Username=postgres;Password={password};Database=postgres";

    private string DataFolder => Path.Combine(folder, "data");

    private string PasswordFile => Path.Combine(folder, "password");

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

    /// <summary>Skips the test if the binaries are not installed.</summary>
    public static Task<PostgresCluster> StartAsync(string serverOptions = "")
    {
        var binaries = FindBinaries();
        if (binaries is null)
        {
            Prerequisite.Missing("PostgreSQL's server binaries");
        }

        var cluster = new PostgresCluster(binaries, serverOptions, password: Guid.NewGuid().ToString("N"));
        return cluster.CreateAndListenAsync(cluster.InitialiseAsync);
    }

    /// <summary>Starts a copy of this server that follows it by streaming replication.</summary>
    public Task<PostgresCluster> StartStandbyAsync()
    {
        var standby = new PostgresCluster(binaries, serverOptions, password);
        return standby.CreateAndListenAsync(() => RunAsync(
            "pg_basebackup", "-D", standby.DataFolder, "-U", "postgres", "--write-recovery-conf", "--checkpoint=fast", "--no-sync"));
    }

    /// <summary>Lets the server write in a folder, as for a tablespace.</summary>
    public static async Task GrantAsync(string folder)
    {
        if (RunAs != "")
        {
            using var chown = Process.Start("chown", ["-R", RunAs, folder]);
            await chown.WaitForExitAsync();
        }
    }

    public Task PromoteAsync() => RunAsync("pg_ctl", "promote", "-D", DataFolder);

    // Without a log file, the server would write to our pipes.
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

    private async Task<PostgresCluster> CreateAndListenAsync(Func<Task> createDataFolder)
    {
        try
        {
            await File.WriteAllTextAsync(PasswordFile, password);
            await GrantAsync(folder);
            await createDataFolder();
            await ListenAsync();
            return this;
        }
        catch
        {
            await DisposeAsync();
            throw;
        }
    }

    private async Task InitialiseAsync()
    {
        await RunAsync(
            "initdb", "-D", DataFolder, "-E", "UTF8", "--no-locale", "--no-sync",
            "-U", "postgres", "-A", "scram-sha-256", "--pwfile", PasswordFile);

        // No Unix socket: its path is limited to 107 bytes, which a temporary folder may exceed.
        string[] settings = ["listen_addresses = '127.0.0.1'", "unix_socket_directories = ''", "fsync = off"];
        await File.AppendAllLinesAsync(Path.Combine(DataFolder, "postgresql.conf"), settings);
    }

    private async Task RunAsync(ProcessStartInfo command)
    {
        command.RedirectStandardOutput = command.RedirectStandardError = true;
        using var process = Process.Start(command);

        // On Windows the server inherits pg_ctl's pipes, which then never end. So their end is awaited only if no server was started.
        _ = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        if (process.ExitCode != 0)
        {
            var log = File.Exists(LogFile) ? await File.ReadAllTextAsync(LogFile) : "";
            throw new InvalidOperationException($"{command.FileName} failed: {await errors}{log}");
        }
    }
}
