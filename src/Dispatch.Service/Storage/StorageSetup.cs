using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service.Storage;

/// <summary>Chooses the database: PostgreSQL if a connection string is set, and otherwise SQLite.</summary>
internal static class StorageSetup
{
    public static void AddStorage(this IServiceCollection services, IConfiguration configuration, string dataDirectory)
    {
        services.AddSingleton(_ => CreateDatabase(configuration.GetConnectionString("Dispatch"), dataDirectory));
        services.AddSingleton<FleetStore>();
    }

    private static Database CreateDatabase(string? connectionString, string dataDirectory)
    {
        if (string.IsNullOrEmpty(connectionString))
        {
            return new SqliteDatabase(dataDirectory);
        }

        return new PostgresDatabase(connectionString);
    }
}
