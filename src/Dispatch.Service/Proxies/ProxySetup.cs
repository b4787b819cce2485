using Dispatch.Service.Settings;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service.Proxies;

/// <summary>Sets up what a reverse proxy hides: the path prefix, and the client's address.</summary>
/// <remarks>The client's scheme and host are not needed, since no answer holds an absolute URL.</remarks>
internal static class ProxySetup
{
    public static void AddProxies(this IServiceCollection services, SettingsReader read) => services.AddSingleton(new ProxySettings(read));

    public static void UseProxies(this WebApplication app)
    {
        // The prefix comes first, while the connection still has the proxy's address.
        app.UseMiddleware<PathPrefixes>();

        // With no proxy in its lists, ASP.NET would believe everyone.
        var trusted = app.Services.GetRequiredService<ProxySettings>().TrustedProxies;
        if (trusted.Count == 0)
        {
            return;
        }

        // The header is read from its end, as far as the first address that is not a trusted proxy's.
        var options = new ForwardedHeadersOptions { ForwardedHeaders = ForwardedHeaders.XForwardedFor, ForwardLimit = null };
        options.KnownProxies.Clear();
        options.KnownIPNetworks.Clear();
        foreach (var network in trusted)
        {
            options.KnownIPNetworks.Add(network);
        }

        app.UseForwardedHeaders(options);
    }
}
