using Npgsql;

namespace Dispatch.Service.Tests.Storage;

/// <summary>Starts replicas on a database that the test has set up, and runs the test's own SQL on it.</summary>
internal static class OnPostgres
{
    public static Task<TestService> StartAsync(string connectionString, bool plansInBackground = false) =>
        TestService.StartAsync(Db.Sqlite, setup => setup with
        {
            Settings = new Dictionary<string, string>(setup.Settings) { ["ConnectionStrings:Dispatch"] = connectionString },
            PlansInBackground = plansInBackground,
        });

    /// <returns>The first value of the first row.</returns>
    public static async Task<object> RunAsync(string connectionString, string sql)
    {
        await using var connection = new NpgsqlConnection($"{connectionString};Pooling=false");
        await connection.OpenAsync();
        await using var command = new NpgsqlCommand(sql, connection);
        return await command.ExecuteScalarAsync();
    }

    /// <summary>Makes a login with no rights of its own.</summary>
    /// <returns>Its name, and the connection string for it.</returns>
    public static async Task<(string Name, string ConnectionString)> AddLoginAsync(string connectionString)
    {
        var name = $"login_{Guid.NewGuid():N}";
        await RunAsync(connectionString, $"CREATE ROLE {name} LOGIN PASSWORD '{name}'");
        return (name, $"{connectionString};Username={name};Password={name}");
    }

    /// <summary>Sends a write until it gets another answer than 503, as the docs tell callers to.</summary>
    public static async Task<Answer> PostUntilAnsweredAsync(this TestService service, string path, object body)
    {
        Answer answer = null;
        await service.EventuallyAsync(async () =>
        {
            answer = await service.PostAsync(path, body);
            return answer.Status != 503;
        });
        return answer;
    }

    public static object Order(string id) => new { id, pickup = "pharmacy", dropoff = "ward-1n5" };
}
