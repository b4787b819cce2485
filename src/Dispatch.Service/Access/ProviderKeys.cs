using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Dispatch.Service.Access;

/// <summary>Keeps the OpenID Connect provider's issuer and signing keys, as it published them a short while ago.</summary>
/// <remarks>
/// IdentityModel's own manager goes on accepting a withdrawn key, and has no bound on the age of its keys while the provider is away.
/// </remarks>
internal sealed partial class ProviderKeys(OidcSettings settings, TimeProvider clock, ILogger<ProviderKeys> logger) : IDisposable
{
    /// <summary>Anyone can send a token with an unknown key, and must not be able to flood the provider that way.</summary>
    public static readonly TimeSpan MinTimeBetweenReads = TimeSpan.FromSeconds(10);

    public static readonly TimeSpan RefreshAge = TimeSpan.FromMinutes(1);

    private const int MaxDocumentBytes = 10 * 1024 * 1024;

    private static readonly TimeSpan ProviderTimeout = TimeSpan.FromSeconds(5);

    private readonly HttpClient http = new(new SocketsHttpHandler { PooledConnectionLifetime = RefreshAge })
    {
        Timeout = ProviderTimeout,
        MaxResponseContentBufferSize = MaxDocumentBytes,
        DefaultRequestHeaders = { { "User-Agent", "Dispatch" } },
    };

    private readonly Lock gate = new();
    private Task reading = Task.CompletedTask;
    private long? readingBeganAt;
    private volatile Published? latest;
    private volatile bool isProviderAway;

    /// <returns>Null if the provider has been away for too long.</returns>
    public async Task<OpenIdConnectConfiguration?> GetAsync()
    {
        if (NoOlderThan(RefreshAge) is { } fresh)
        {
            return fresh;
        }

        // While the provider is away, a request that can do with the old keys does not wait for each new attempt to time out.
        if (isProviderAway && NoOlderThan(settings.MaxKeyAge) is { } usable)
        {
            _ = ReadIfDueAsync();
            return usable;
        }

        return await RefreshAsync();
    }

    /// <summary>Reads the keys again, unless that has just been done.</summary>
    /// <inheritdoc cref="GetAsync"/>
    public async Task<OpenIdConnectConfiguration?> RefreshAsync()
    {
        await ReadIfDueAsync();
        return NoOlderThan(settings.MaxKeyAge);
    }

    public void Dispose() => http.Dispose();

    private OpenIdConnectConfiguration? NoOlderThan(TimeSpan maxAge)
    {
        var published = latest;
        if (published is null || clock.GetElapsedTime(published.ReadAt) >= maxAge)
        {
            return null;
        }

        return published.Configuration;
    }

    private Task ReadIfDueAsync()
    {
        lock (gate)
        {
            var isDue = readingBeganAt is null || clock.GetElapsedTime(readingBeganAt.Value) >= MinTimeBetweenReads;
            if (isDue && reading.IsCompleted)
            {
                readingBeganAt = clock.GetTimestamp();
                reading = ReadAsync(readingBeganAt.Value);
            }

            return reading;
        }
    }

    private async Task ReadAsync(long beganAt)
    {
        var address = $"{settings.Authority!.TrimEnd('/')}/.well-known/openid-configuration";

        // The settings allow plain HTTP only on loopback.
        var documents = new HttpDocumentRetriever(http) { RequireHttps = new Uri(address).Scheme == Uri.UriSchemeHttps };
        try
        {
            var configuration = await OpenIdConnectConfigurationRetriever.GetAsync(address, documents, CancellationToken.None);
            latest = new Published(configuration, beganAt);
            if (isProviderAway)
            {
                isProviderAway = false;
                LogBack();
            }
        }
        catch (Exception failure)
        {
            if (!isProviderAway)
            {
                isProviderAway = true;
                LogAway(address, failure.GetBaseException().Message, settings.MaxKeyAge.TotalSeconds);
            }
        }
    }

    [LoggerMessage(
        LogLevel.Warning,
        "The sign-in provider's keys cannot be read through {Address:l}: {Cause}. Tokens are refused from {Seconds} s after the last "
            + "good read (Dispatch__Oidc__MaxKeyAgeSeconds). API keys keep working",
        EventName = "ProviderAway")]
    private partial void LogAway(string address, string cause, double seconds);

    [LoggerMessage(LogLevel.Information, "The sign-in provider answers again", EventName = "ProviderBack")]
    private partial void LogBack();

    private sealed record Published(OpenIdConnectConfiguration Configuration, long ReadAt);
}
