using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service.Tls;

/// <summary>Sets up the serving of renewed certificates and their chains.</summary>
internal static class TlsSetup
{
    public static void AddTls(this IServiceCollection services, IConfigurationManager configuration)
    {
        configuration.AddInMemoryCollection(SystemdCredentials.ReplacementsFor(configuration));
        services.AddSingleton<ServerCertificates>();
        services.AddHostedService(provider => provider.GetRequiredService<ServerCertificates>());
        services.AddOptions<KestrelServerOptions>().Configure<ServerCertificates>(ServeLatest);
    }

    private static void ServeLatest(KestrelServerOptions kestrel, ServerCertificates certificates) =>
        kestrel.ConfigureHttpsDefaults(https => https.OnAuthenticate = (_, handshake) => certificates.ReplaceWithLatest(handshake));
}
