using Npgsql;

namespace Dispatch.Service.Storage;

/// <summary>Runs the statements that are about the server, and that EF has no part in.</summary>
internal static class PostgresQueries
{
    /// <returns>The first value of the first statement's first row; null if there is none.</returns>
    public static async Task<object?> AskAsync(this NpgsqlConnection connection, string sql, CancellationToken cancellation)
    {
        await using var command = new NpgsqlCommand(sql, connection);
        return await command.ExecuteScalarAsync(cancellation);
    }
}
