using Dispatch.Service.Settings;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service.Access;

internal static class AccessSetup
{
    public static void AddAccess(this IServiceCollection services, SettingsReader read)
    {
        var oidc = new OidcSettings(read);
        services.AddSingleton(oidc).AddSingleton<StaffTokens>();
        if (oidc.Authority is null)
        {
            return;
        }

        // AddAuthentication would bring data protection, which writes a key ring to disk that bearer tokens never use.
        // The default scheme has no handler, so a request with a key pays nothing for tokens.
        services.AddAuthenticationCore(options => options.DefaultAuthenticateScheme = "key").AddWebEncoders();
        services.AddSingleton<IAuthenticationConfigurationProvider>(new NoFurtherSettings(new ConfigurationBuilder().Build()));
        new AuthenticationBuilder(services).AddJwtBearer();
        services.AddOptions<JwtBearerOptions>(JwtBearerDefaults.AuthenticationScheme)
            .Configure<StaffTokens>((options, tokens) => tokens.Configure(options));
    }

    private sealed record NoFurtherSettings(IConfiguration AuthenticationConfiguration) : IAuthenticationConfigurationProvider;
}
