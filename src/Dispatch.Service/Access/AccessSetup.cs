using Dispatch.Service.Settings;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service.Access;

/// <summary>Sets up the checking of staff's tokens. Keys need no set-up: <see cref="KeyCheck"/> finds them in the fleet's state.</summary>
internal static class AccessSetup
{
    // With no default scheme, ASP.NET would check every request for a token. This default has no handler, so a request with an API key
    // skips that work.
    private const string SchemeWithoutHandler = "key";

    public static void AddAccess(this IServiceCollection services, SettingsReader read)
    {
        var oidc = new OidcSettings(read);
        services.AddSingleton(oidc);
        services.AddSingleton<StaffTokens>();
        if (oidc.Authority is not null)
        {
            AddBearerTokens(services);
        }
    }

    private static void AddBearerTokens(IServiceCollection services)
    {
        // These are the parts of AddAuthentication without data protection, which would write an unused key ring to disk.
        services.AddAuthenticationCore(options => options.DefaultAuthenticateScheme = SchemeWithoutHandler);
        services.AddWebEncoders();
        services.AddSingleton<IAuthenticationConfigurationProvider, EmptyAuthenticationConfiguration>();

        new AuthenticationBuilder(services).AddJwtBearer();
        services.AddOptions<JwtBearerOptions>(JwtBearerDefaults.AuthenticationScheme)
            .Configure<StaffTokens>((options, tokens) => tokens.Configure(options));
    }

    /// <summary>Gives the bearer handler no settings of its own, so that only <see cref="OidcSettings"/> count.</summary>
    private sealed class EmptyAuthenticationConfiguration : IAuthenticationConfigurationProvider
    {
        public IConfiguration AuthenticationConfiguration { get; } = new ConfigurationBuilder().Build();
    }
}
