using Dispatch.Planning;
using Npgsql;

namespace Dispatch.Service.Storage;

/// <summary>Refuses, at the start, a set-up of PostgreSQL that would seem to work and then fail some writes.</summary>
internal static class PostgresChecks
{
    /// <exception cref="InvalidInputException">Names what is wrong, and the remedy.</exception>
    public static async Task RunAsync(NpgsqlConnectionStringBuilder settings, CancellationToken cancellation)
    {
        await using var first = await settings.OpenUnpooledAsync(settings.CommandTimeout, cancellation);
        await using var second = await settings.OpenUnpooledAsync(settings.CommandTimeout, cancellation);

        // SQL_ASCII stores any bytes as they come, so it keeps every name too.
        var encoding = await first.AskAsync("SHOW server_encoding", cancellation);
        if (encoding is not ("UTF8" or "SQL_ASCII"))
        {
            throw Refusal(
                $"the database has the encoding {encoding}, which cannot hold every name; make one with "
                + "'createdb --encoding=UTF8 --template=template0', and move any data to it with pg_dump and pg_restore");
        }

        if (await first.AskAsync("SELECT current_schema()", cancellation) is DBNull)
        {
            throw Refusal("no schema of its search path exists and is open to this login; create the schema, and grant USAGE on it");
        }

        // A pooler in transaction mode hands the server's connection that was used last to whichever client asks next.
        var firstProcess = await first.AskAsync("SELECT pg_backend_pid()", cancellation);
        var secondProcess = await second.AskAsync("SELECT pg_backend_pid()", cancellation);
        if (Equals(firstProcess, secondProcess))
        {
            throw Refusal(
                "it leads to a pooler in transaction mode, which loses locks and prepared statements; "
                + "connect to PostgreSQL itself, or set the pooler to session mode");
        }
    }

    private static InvalidInputException Refusal(string cause) => new(PostgresConnectionString.SettingName, cause);
}
