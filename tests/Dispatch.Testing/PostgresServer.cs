using System.Runtime.InteropServices;
using DotNet.Testcontainers.Builders;
using Npgsql;
using Testcontainers.PostgreSql;

namespace Dispatch.Testing;

/// <summary>A throw-away PostgreSQL: in a container where a Docker engine answers, else from installed binaries.</summary>
public sealed class PostgresServer : IAsyncDisposable
{
    private const string Image = "postgres:17-alpine";

    // Parallel tests each hold a connection pool of their own.
    private const string ConnectionLimit = "--max_connections=500";

    private static readonly Lazy<Task<PostgresServer>> Shared = new(StartSharedAsync);
    private static readonly List<PosixSignalRegistration> SignalHandlers = [];

    // One of these two is null.
    private readonly PostgreSqlContainer container;
    private readonly PostgresCluster cluster;
    private readonly string adminConnectionString;

    private PostgresServer(PostgreSqlContainer container, PostgresCluster cluster)
    {
        (this.container, this.cluster) = (container, cluster);
        adminConnectionString = cluster?.ConnectionString ?? container.GetConnectionString();
    }

    /// <summary>The connection string of a new empty database, on a server that lasts as long as this process.</summary>
    public static async Task<string> CreateDatabaseAsync() => await (await Shared.Value).AddDatabaseAsync();

    /// <summary>Starts a server for the caller alone, who disposes of it.</summary>
    public static async Task<PostgresServer> StartAsync()
    {
        if (ContainerIfDockerAnswers() is { } container)
        {
            await container.StartAsync();
            return new PostgresServer(container, cluster: null);
        }

        if (PostgresCluster.FindBinaries() is null)
        {
            Prerequisite.Missing("a Docker engine or PostgreSQL's server binaries");
        }

        return new PostgresServer(container: null, await PostgresCluster.StartAsync(ConnectionLimit));
    }

    /// <summary>The connection string of a new empty database on this server.</summary>
    public async Task<string> AddDatabaseAsync()
    {
        var name = $"test_{Guid.NewGuid():N}";
        await using var connection = new NpgsqlConnection(adminConnectionString);
        await connection.OpenAsync();
        await using var create = new NpgsqlCommand($"CREATE DATABASE {name}", connection);
        await create.ExecuteNonQueryAsync();
        return new NpgsqlConnectionStringBuilder(adminConnectionString) { Database = name }.ConnectionString;
    }

    /// <summary>The connection string of a new database, restored from a <c>pg_dump</c> of the given one.</summary>
    public async Task<string> DumpAndRestoreAsync(string connectionString)
    {
        var copy = await AddDatabaseAsync();
        var (from, to) = (new NpgsqlConnectionStringBuilder(connectionString).Database, new NpgsqlConnectionStringBuilder(copy).Database);
        await RunAsync("pg_dump", "--username=postgres", "--format=custom", $"--file={to}.dump", from);
        await RunAsync("pg_restore", "--username=postgres", "--no-owner", "--single-transaction", $"--dbname={to}", $"{to}.dump");
        return copy;
    }

    /// <summary>Ends every connection, and keeps the data.</summary>
    public Task StopAsync() => cluster?.StopAsync() ?? container.StopAsync();

    /// <summary>Starts a stopped server on the port that it had.</summary>
    public Task ResumeAsync() => cluster?.ListenAsync() ?? container.StartAsync();

    public ValueTask DisposeAsync() => cluster?.DisposeAsync() ?? container.DisposeAsync();

    private static PostgreSqlContainer ContainerIfDockerAnswers()
    {
        try
        {
            // A port of Docker's choosing would change with each start.
            return new PostgreSqlBuilder(Image)
                .WithCommand(ConnectionLimit)
                .WithPortBinding(Loopback.FreePort(), PostgreSqlBuilder.PostgreSqlPort)
                .Build();
        }
        catch (DockerUnavailableException)
        {
            return null;
        }
    }

    private static async Task<PostgresServer> StartSharedAsync()
    {
        var server = await StartAsync();
        void Stop() => server.DisposeAsync().AsTask().GetAwaiter().GetResult();

        // A signal ends the process without raising ProcessExit.
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Stop();
        SignalHandlers.Add(PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => Stop()));
        SignalHandlers.Add(PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => Stop()));
        return server;
    }

    private async Task RunAsync(string program, params string[] arguments)
    {
        if (cluster is not null)
        {
            await cluster.RunAsync(program, arguments);
        }
        else if (await container.ExecAsync([program, .. arguments]) is { ExitCode: not 0 } failed)
        {
            throw new InvalidOperationException($"{program} failed: {failed.Stderr}");
        }
    }

    /// <summary>An assembly fixture that removes the shared server after the last test.</summary>
    /// <remarks>Deleting hundreds of databases can take longer than the ten seconds that xunit allows a process to exit in.</remarks>
    public sealed class SharedCleanup : IAsyncDisposable
    {
        public async ValueTask DisposeAsync()
        {
            if (Shared.IsValueCreated && Shared.Value.IsCompletedSuccessfully)
            {
                var server = await Shared.Value;
                await server.DisposeAsync();
            }
        }
    }
}
