using Npgsql;

namespace Dispatch.Benchmarks.Load;

/// <summary>A new PostgreSQL database for one measurement, which is dropped afterwards.</summary>
internal static class ScratchDatabase
{
    /// <param name="use">Is given the database's connection string.</param>
    public static async Task UseAsync(string server, Func<string, Task> use)
    {
        if (new NpgsqlConnectionStringBuilder(server).Host is not ("127.0.0.1" or "localhost"))
        {
            throw new ArgumentException("The load test runs only against a server on loopback.");
        }

        var name = $"dispatch_load_{Guid.NewGuid():N}";
        await ExecuteAsync(server, $"CREATE DATABASE {name}");
        try
        {
            await use(new NpgsqlConnectionStringBuilder(server) { Database = name }.ToString());
        }
        finally
        {
            await ExecuteAsync(server, $"DROP DATABASE {name} WITH (FORCE)");
        }
    }

    public static async Task ExecuteAsync(string database, string sql)
    {
        await using var source = NpgsqlDataSource.Create(new NpgsqlConnectionStringBuilder(database) { CommandTimeout = 300 });
        await using var command = source.CreateCommand(sql);
        await command.ExecuteNonQueryAsync();
    }
}
