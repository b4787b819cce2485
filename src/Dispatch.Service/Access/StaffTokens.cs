using Dispatch.Fleet.Changes;
using Dispatch.Planning;
using Dispatch.Service.Http;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Http;
using Microsoft.IdentityModel.Tokens;

namespace Dispatch.Service.Access;

/// <summary>Turns a token from the hospital's OpenID Connect provider into a caller.</summary>
internal sealed class StaffTokens(OidcSettings settings, TimeProvider clock)
{
    private static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(1);

    public bool MayAccept(string secret) => settings.Authority is not null && secret.AsSpan().Count('.') == 2;

    public void Configure(JwtBearerOptions options)
    {
        options.Authority = settings.Authority;
        options.Audience = settings.Audience;
        options.MapInboundClaims = false;
        options.BackchannelTimeout = TimeSpan.FromSeconds(5);

        // The settings allow plain HTTP only on loopback.
        options.RequireHttpsMetadata = new Uri(settings.Authority!).Scheme == Uri.UriSchemeHttps;
        options.TokenValidationParameters.LifetimeValidator = (notBefore, expires, _, _) =>
            clock.GetUtcNow().UtcDateTime is var now && expires > now - ClockSkew && !(notBefore > now + ClockSkew);
    }

    /// <returns>The caller, or why the token is not valid.</returns>
    /// <exception cref="ForbiddenException">It is valid, but gives no role.</exception>
    public async Task<(Caller? Caller, string Cause)> ReadAsync(HttpContext context)
    {
        var result = await context.AuthenticateAsync(JwtBearerDefaults.AuthenticationScheme);
        if (result.Principal is not { } person)
        {
            return (null, $"holds a token that {Explain(result.Failure)}");
        }

        if ((person.FindFirst(settings.NameClaim) ?? person.FindFirst("sub")) is not { Value: var name })
        {
            return (null, "holds a token that names nobody");
        }

        var held = person.FindAll(settings.RoleClaim).Select(claim => claim.Value).ToHashSet();
        var role = settings.RoleGivenBy(held)
            ?? throw new ForbiddenException("Authorization", $"holds a token whose '{settings.RoleClaim}' claim gives no role here");
        return (new Caller(Printable.Escape(name), role), "");
    }

    private static string Explain(Exception? failure) => failure switch
    {
        SecurityTokenInvalidLifetimeException => "has expired, or is not valid yet",
        SecurityTokenInvalidAudienceException => "is meant for another audience",
        _ => "cannot be verified: the provider did not sign it, or cannot be reached",
    };
}
