using System.Diagnostics;
using Npgsql;

namespace Dispatch.Service.Tests.Storage;

/// <summary>The installed pooler on a free loopback port. It offers one database twice, named for the mode of pooling.</summary>
internal sealed class PgBouncer : IAsyncDisposable
{
    private readonly string program = InstalledProgram.Find("pgbouncer");
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("dispatch-pgbouncer-");
    private readonly int port = Loopback.FreePort();
    private Process process;

    public static async Task<PgBouncer> StartAsync(string database)
    {
        var pooler = new PgBouncer();
        await pooler.ListenAsync(new NpgsqlConnectionStringBuilder(database));
        return pooler;
    }

    public string ConnectionStringFor(string mode) => $"Host=127.0.0.1;Port={port};Username=any;Database={mode}";

    public async ValueTask DisposeAsync()
    {
        process.Kill();
        await process.WaitForExitAsync();
        process.Dispose();
        folder.Delete(recursive: true);
    }

    private async Task ListenAsync(NpgsqlConnectionStringBuilder server)
    {
        var target = $"host={server.Host} port={server.Port} dbname={server.Database} user={server.Username} password={server.Password}";
        var file = Path.Combine(folder.FullName, "pgbouncer.ini");
        await File.WriteAllTextAsync(file, $"""
            [databases]
            session = {target} pool_mode=session
            transaction = {target} pool_mode=transaction
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {port}
            unix_socket_dir =
            auth_type = any
            """);

        // It refuses to run as root.
        string[] user = Environment.IsPrivilegedProcess ? ["--user", "nobody"] : [];
        process = Process.Start(program, [.. user, "--quiet", file]);
        await Loopback.UntilListeningAsync(process, port);
    }
}
