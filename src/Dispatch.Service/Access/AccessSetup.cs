using Dispatch.Service.Settings;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service.Access;

/// <summary>Sets up the checking of keys, and of staff's tokens.</summary>
internal static class AccessSetup
{
    public static void AddAccess(this IServiceCollection services, SettingsReader read)
    {
        services.AddSingleton<UnknownKeyLookup>();
        services.AddSingleton(new OidcSettings(read));
        services.AddSingleton<ProviderKeys>();
        services.AddSingleton<StaffTokens>();
        services.AddSingleton<StreamTokenWatch>();
    }
}
