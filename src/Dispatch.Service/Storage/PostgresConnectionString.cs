using Dispatch.Planning;
using Npgsql;

namespace Dispatch.Service.Storage;

/// <summary>Checks the connection string that is set, and adds the service's defaults to it.</summary>
internal static class PostgresConnectionString
{
    public const string SettingName = "ConnectionStrings__Dispatch";

    // These are shorter than Npgsql's own, so that callers soon hear that the database is away.
    private const int DefaultConnectTimeoutSeconds = 5;
    private const int DefaultCommandTimeoutSeconds = 10;

    // For this long, Npgsql goes on taking a promoted server for a standby. Its own default is 10.
    private const int DefaultHostRecheckSeconds = 1;

    // Npgsql's own 100 would let one replica take all the connections that a server has by default.
    private const int DefaultMaxPoolSize = 16;

    /// <exception cref="InvalidInputException">It is malformed, or names no host.</exception>
    public static NpgsqlConnectionStringBuilder Parse(string connectionString)
    {
        var settings = TryParse(connectionString);
        if (string.IsNullOrEmpty(settings?.Host))
        {
            throw new InvalidInputException(
                SettingName, "is not a PostgreSQL connection string such as Host=db;Database=dispatch;Username=dispatch;Password=...");
        }

        AddDefaults(settings);

        // The other replicas find this one's frozen commits by this name.
        settings.ApplicationName = PostgresSession.ApplicationName;
        return settings;
    }

    /// <summary>Where the server is. The hosts of a list may each have a port of their own.</summary>
    public static string DescribeHosts(this NpgsqlConnectionStringBuilder settings)
    {
        var hosts = settings.Host!.Split(',');
        return string.Join(", ", hosts.Select(host => host.Contains(':', StringComparison.Ordinal) ? host : $"{host}:{settings.Port}"));
    }

    /// <summary>A connection that really closes when it is disposed of, which frees its locks.</summary>
    public static async Task<NpgsqlConnection> OpenUnpooledAsync(
        this NpgsqlConnectionStringBuilder settings, int commandTimeoutSeconds, CancellationToken cancellation)
    {
        var unpooled = new NpgsqlConnectionStringBuilder(settings.ToString()) { Pooling = false, CommandTimeout = commandTimeoutSeconds };
        var connection = new NpgsqlConnection(unpooled.ToString());
        await connection.OpenAsync(cancellation);
        return connection;
    }

    private static void AddDefaults(NpgsqlConnectionStringBuilder settings)
    {
        if (IsLeftOut("Timeout"))
        {
            settings.Timeout = DefaultConnectTimeoutSeconds;
        }

        if (IsLeftOut("Command Timeout"))
        {
            settings.CommandTimeout = DefaultCommandTimeoutSeconds;
        }

        if (IsLeftOut("Maximum Pool Size"))
        {
            settings.MaxPoolSize = Math.Max(DefaultMaxPoolSize, settings.MinPoolSize);
        }

        // Npgsql would look for Kerberos's library, which .NET's runtime image lacks. It reads the variable itself.
        if (IsLeftOut("GSS Encryption Mode") && Environment.GetEnvironmentVariable("PGGSSENCMODE") is null)
        {
            settings.GssEncryptionMode = GssEncryptionMode.Disable;
        }

        // Of several hosts, Npgsql would take any that answers, even a standby that cannot write.
        var namesSeveralHosts = settings.Host!.Contains(',', StringComparison.Ordinal);
        if (namesSeveralHosts && IsLeftOut("Target Session Attributes"))
        {
            settings.TargetSessionAttributes = "primary";
        }

        if (IsLeftOut("Host Recheck Seconds"))
        {
            settings.HostRecheckSeconds = DefaultHostRecheckSeconds;
        }

        bool IsLeftOut(string keyword) => !settings.ShouldSerialize(keyword);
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
