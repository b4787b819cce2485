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

    private readonly IAsyncDisposable _server;
    private readonly string _adminConnectionString;

    private PostgresServer(IAsyncDisposable server, string adminConnectionString)
    {
        _server = server;
        _adminConnectionString = adminConnectionString;
    }

    /// <summary>The connection string of a new empty database, on a server that lasts as long as this process.</summary>
    public static async Task<string> CreateDatabaseAsync() => await (await Shared.Value).AddDatabaseAsync();

    /// <summary>Starts a server for the caller alone, who disposes of it.</summary>
    public static async Task<PostgresServer> StartAsync()
    {
        if (ContainerIfDockerAnswers() is { } container)
        {
            await container.StartAsync();
            return new PostgresServer(container, container.GetConnectionString());
        }

        var binaries = PostgresCluster.FindBinaries();
        if (binaries is null)
        {
            Prerequisite.Missing("a Docker engine or PostgreSQL's server binaries");
        }

        var cluster = await PostgresCluster.StartAsync(binaries, ConnectionLimit);
        return new PostgresServer(cluster, cluster.ConnectionString);
    }

    /// <summary>The connection string of a new empty database on this server.</summary>
    public async Task<string> AddDatabaseAsync()
    {
        var name = $"test_{Guid.NewGuid():N}";
        await using var connection = new NpgsqlConnection(_adminConnectionString);
        await connection.OpenAsync();
        await using var create = new NpgsqlCommand($"CREATE DATABASE {name}", connection);
        await create.ExecuteNonQueryAsync();
        return new NpgsqlConnectionStringBuilder(_adminConnectionString) { Database = name }.ConnectionString;
    }

    public ValueTask DisposeAsync() => _server.DisposeAsync();

    private static PostgreSqlContainer ContainerIfDockerAnswers()
    {
        try
        {
            return new PostgreSqlBuilder(Image).WithCommand(ConnectionLimit).Build();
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
}
