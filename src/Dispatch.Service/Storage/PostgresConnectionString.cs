using Dispatch.Planning;
using Npgsql;

namespace Dispatch.Service.Storage;

/// <summary>Checks the connection string that is set, and adds the service's defaults to it.</summary>
internal static class PostgresConnectionString
{
    // These are shorter than Npgsql's own, so that callers soon hear that the database is away.
    private const int DefaultConnectTimeoutSeconds = 5;
    private const int DefaultCommandTimeoutSeconds = 10;

    /// <exception cref="InvalidInputException">It is malformed, or names no host.</exception>
    public static NpgsqlConnectionStringBuilder Parse(string connectionString)
    {
        var settings = TryParse(connectionString);
        if (string.IsNullOrEmpty(settings?.Host))
        {
            throw new InvalidInputException(
                "ConnectionStrings__Dispatch",
                "is not a PostgreSQL connection string such as Host=db;Database=dispatch;Username=dispatch;Password=...");
        }

        // ShouldSerialize says whether the string itself gave a value.
        if (!settings.ShouldSerialize("Timeout"))
        {
            settings.Timeout = DefaultConnectTimeoutSeconds;
        }

        if (!settings.ShouldSerialize("Command Timeout"))
        {
            settings.CommandTimeout = DefaultCommandTimeoutSeconds;
        }

        // The other replicas find this one's frozen commits by this name.
        settings.ApplicationName = PostgresSession.ApplicationName;
        return settings;
    }

    private static NpgsqlConnectionStringBuilder? TryParse(string connectionString)
    {
        try
        {
            return new NpgsqlConnectionStringBuilder(connectionString);
        }
        catch (Exception exception) when (exception is ArgumentException or FormatException or KeyNotFoundException)
        {
            // Npgsql's message may quote the password, so it is not passed on.
            return null;
        }
    }
}
