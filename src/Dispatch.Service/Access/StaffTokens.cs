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
    private const int DotsInToken = 2;

    private static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan ProviderTimeout = TimeSpan.FromSeconds(5);

    /// <summary>Whether tokens are accepted at all, and the secret has the three parts of a JSON Web Token.</summary>
    public bool CouldBeToken(string secret) => settings.Authority is not null && secret.AsSpan().Count('.') == DotsInToken;

    public void Configure(JwtBearerOptions options)
    {
        options.Authority = settings.Authority;
        options.Audience = settings.Audience;
        options.MapInboundClaims = false;
        options.BackchannelTimeout = ProviderTimeout;

        // The settings allow plain HTTP only on loopback.
        options.RequireHttpsMetadata = new Uri(settings.Authority!).Scheme == Uri.UriSchemeHttps;

        // The built-in check of a token's lifetime would not use the service's clock.
        options.TokenValidationParameters.LifetimeValidator = (notBefore, expires, _, _) => IsValidNow(notBefore, expires);
    }

    /// <returns>The caller, or else null and why the token is not valid.</returns>
    /// <exception cref="ForbiddenException">The token is valid, but gives no role.</exception>
    public async Task<(Caller? Caller, string RefusalCause)> ReadAsync(HttpContext context)
    {
        var result = await context.AuthenticateAsync(JwtBearerDefaults.AuthenticationScheme);
        var person = result.Principal;
        if (person is null)
        {
            return (null, $"holds a token that {Explain(result.Failure)}");
        }

        var nameClaim = person.FindFirst(settings.NameClaim) ?? person.FindFirst("sub");
        if (nameClaim is null)
        {
            return (null, "holds a token that names nobody");
        }

        var roleValues = person.FindAll(settings.RoleClaim).Select(claim => claim.Value).ToHashSet();
        if (settings.RoleGivenBy(roleValues) is not { } role)
        {
            throw new ForbiddenException("Authorization", $"holds a token whose '{settings.RoleClaim}' claim gives no role here");
        }

        return (new Caller(Printable.Escape(nameClaim.Value), role), RefusalCause: "");
    }

    private static string Explain(Exception? failure) => failure switch
    {
        SecurityTokenInvalidLifetimeException => "has expired, or is not valid yet",
        SecurityTokenInvalidAudienceException => "is meant for another audience",
        _ => "cannot be verified: the provider did not sign it, or cannot be reached",
    };

    /// <summary>A token must say when it expires, but need not say when it begins.</summary>
    private bool IsValidNow(DateTime? notBefore, DateTime? expires)
    {
        var now = clock.GetUtcNow().UtcDateTime;
        var hasBegun = notBefore is null || notBefore <= now + ClockSkew;
        var hasEnded = expires is null || expires <= now - ClockSkew;
        return hasBegun && !hasEnded;
    }
}
