using System.Data.Common;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace Dispatch.Service.Tests.Releases;

/// <summary>A database loaded from a dump and read with plain SQL, so that none of the service's code stands in between.</summary>
internal sealed partial class RawDatabase : IAsyncDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("dispatch-release-");
    private DbConnection connection;
    private List<string> tables;

    public string DataDirectory => folder.FullName;

    /// <summary>Null on SQLite.</summary>
    public string PostgresConnectionString { get; private set; }

    public static async Task<RawDatabase> LoadAsync(Db db, string dump)
    {
        var database = new RawDatabase { tables = [.. TableName().Matches(dump).Select(match => match.Groups["name"].Value)] };
        await database.ConnectAsync(db);

        await using var command = database.connection.CreateCommand();
        command.CommandText = dump;
        await command.ExecuteNonQueryAsync();
        return database;
    }

    /// <summary>The rows of the dump's tables as they are now, by table and then by key. JSON columns are parsed.</summary>
    public async Task<JsonObject> ReadAsync()
    {
        var rowsByTable = new JsonObject();
        foreach (var table in tables)
        {
            rowsByTable[table] = await ReadTableAsync(table);
        }

        return rowsByTable;
    }

    public async ValueTask DisposeAsync()
    {
        await connection.DisposeAsync();
        folder.Delete(recursive: true);
    }

    // The names of Entity Framework's own tables begin with an underscore, so they do not match.
    [GeneratedRegex("""^CREATE TABLE (IF NOT EXISTS )?(public\.)?"?(?<name>[a-z][a-z_]*)"? \(""", RegexOptions.Multiline)]
    private static partial Regex TableName();

    private static JsonNode ToJson(object value) => value switch
    {
        DBNull => null,
        string text when text.StartsWith('{') => JsonNode.Parse(text),
        _ => JsonSerializer.SerializeToNode(value),
    };

    private async Task ConnectAsync(Db db)
    {
        if (db == Db.Postgres)
        {
            PostgresConnectionString = await PostgresServer.CreateDatabaseAsync();
            connection = new NpgsqlConnection(PostgresConnectionString);
        }
        else
        {
            // A pooled connection would hold the file open after the test.
            var file = new SqliteConnectionStringBuilder { DataSource = Path.Combine(DataDirectory, "dispatch.db"), Pooling = false };
            connection = new SqliteConnection(file.ConnectionString);
        }

        await connection.OpenAsync();
    }

    private async Task<JsonObject> ReadTableAsync(string table)
    {
        await using var command = connection.CreateCommand();
        command.CommandText = $"SELECT * FROM {table}";
        await using var reader = await command.ExecuteReaderAsync();

        var rowsByKey = new JsonObject();
        while (await reader.ReadAsync())
        {
            var row = new JsonObject();
            for (var column = 0; column < reader.FieldCount; column++)
            {
                row[reader.GetName(column)] = ToJson(reader.GetValue(column));
            }

            var key = row["id"] ?? row["number"];
            rowsByKey.Add(key.ToString(), row);
        }

        return rowsByKey;
    }
}
