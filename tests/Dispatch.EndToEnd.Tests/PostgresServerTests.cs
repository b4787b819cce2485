using Npgsql;

namespace Dispatch.EndToEnd.Tests;

public sealed class PostgresServerTests
{
    [Fact]
    public async Task Each_test_gets_an_empty_database()
    {
        await using var first = NpgsqlDataSource.Create(await PostgresServer.CreateDatabaseAsync());
        await first.CreateCommand("CREATE TABLE leftovers ()").ExecuteNonQueryAsync();

        await using var second = NpgsqlDataSource.Create(await PostgresServer.CreateDatabaseAsync());

        Assert.Equal(0L, await second.CreateCommand("SELECT count(*) FROM pg_tables WHERE schemaname = 'public'").ExecuteScalarAsync());
    }
}
