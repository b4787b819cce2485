using Dispatch.Fleet.Changes;
using Dispatch.Planning;
using Dispatch.Service.Http;
using Dispatch.Service.Telemetry;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;

namespace Dispatch.Service.Access;

/// <summary>Turns a token from the hospital's OpenID Connect provider into a caller.</summary>
internal sealed partial class StaffTokens(OidcSettings settings, ProviderKeys keys, TimeProvider clock, ILogger<StaffTokens> logger)
{
    private const int DotsInToken = 2;
    private const int MaxIssuerLength = 200;

    private static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(1);

    private readonly JsonWebTokenHandler handler = new() { MapInboundClaims = false };
    private readonly LogThrottle<Fault> logThrottle = new(TimeSpan.FromMinutes(1), clock);

    /// <summary>The faults that may come from a wrong setting, and so are logged.</summary>
    private enum Fault
    {
        Issuer,
        Audience,
        Signature,
        Role,
    }

    /// <summary>Whether tokens are accepted at all, and the secret has the three parts of a JSON Web Token.</summary>
    public bool CouldBeToken(string secret) => settings.Authority is not null && secret.AsSpan().Count('.') == DotsInToken;

    /// <exception cref="ForbiddenException">The token is valid, but gives no role.</exception>
    public async Task<Admission> CheckAsync(string text)
    {
        if (Parse(text) is not { } token)
        {
            return Admission.Refused("holds a token that cannot be verified: it is not a JSON Web Token");
        }

        if (await keys.GetAsync() is not { } provider)
        {
            return Admission.Refused("holds a token that cannot be verified: the provider cannot be reached");
        }

        var result = await ValidateAsync(token, provider);
        if (result.Exception is SecurityTokenInvalidSignatureException)
        {
            // The provider may have begun to sign with a new key.
            provider = await keys.RefreshAsync() ?? provider;
            result = await ValidateAsync(token, provider);
        }

        if (!result.IsValid)
        {
            return Admission.Refused($"holds a token that {Explain(result.Exception, token, provider)}");
        }

        return Identify(new TokenClaims(token));
    }

    private static JsonWebToken? Parse(string text)
    {
        try
        {
            return new JsonWebToken(text);
        }
        catch (Exception failure) when (failure is ArgumentException or FormatException)
        {
            return null;
        }
    }

    private Task<TokenValidationResult> ValidateAsync(JsonWebToken token, OpenIdConnectConfiguration provider) =>
        handler.ValidateTokenAsync(token, new TokenValidationParameters
        {
            IssuerSigningKeys = provider.SigningKeys,
            ValidIssuers = IssuersOf(provider),
            ValidAudience = settings.Audience,

            // The built-in check of a token's lifetime would not use the service's clock.
            LifetimeValidator = (notBefore, expires, _, _) => IsValidNow(notBefore, expires),
        });

    private string[] IssuersOf(OpenIdConnectConfiguration provider) => [provider.Issuer, .. settings.OtherIssuers];

    /// <summary>A token must say when it expires, but need not say when it begins.</summary>
    private bool IsValidNow(DateTime? notBefore, DateTime? expires)
    {
        var now = clock.GetUtcNow().UtcDateTime;
        var hasBegun = notBefore is null || notBefore <= now + ClockSkew;
        var hasEnded = expires is null || expires <= now - ClockSkew;
        return hasBegun && !hasEnded;
    }

    private Admission Identify(TokenClaims claims)
    {
        var name = claims.ValuesOf(settings.NameClaim).FirstOrDefault() ?? claims.ValuesOf("sub").FirstOrDefault();
        if (name is null)
        {
            return Admission.Refused("holds a token that names nobody");
        }

        var roleValues = claims.ValuesOf(settings.RoleClaim).ToHashSet();
        if (settings.RoleGivenBy(roleValues) is { } role)
        {
            return Admission.Of(new Caller(Printable.Escape(name), role));
        }

        var found = roleValues.Count == 0 ? "nothing (see Dispatch__Oidc__RoleClaim)" : Printable.List(roleValues);
        var cause = $"whose '{settings.RoleClaim}' claim gives no role here: it holds {found}";
        LogIfDue(Fault.Role, cause);
        throw new ForbiddenException("Authorization", $"holds a token {cause}");
    }

    private string Explain(Exception failure, JsonWebToken token, OpenIdConnectConfiguration provider)
    {
        // A wrong issuer comes first, since it is also why the audience or the signature would be wrong.
        if (!IssuersOf(provider).Contains(token.Issuer))
        {
            var issuer = Printable.Escape(token.Issuer[..Math.Min(token.Issuer.Length, MaxIssuerLength)]);
            var mismatch = $"its issuer is '{issuer}', and the provider's is '{provider.Issuer}'";
            return Logged(Fault.Issuer, $"cannot be verified: {mismatch} (see Dispatch__Oidc__Authority and Dispatch__Oidc__OtherIssuers)");
        }

        return failure switch
        {
            SecurityTokenInvalidLifetimeException => "has expired, or is not valid yet",
            SecurityTokenInvalidAudienceException => Logged(
                Fault.Audience, $"is meant for another audience: {Printable.List([.. token.Audiences])} (see Dispatch__Oidc__Audience)"),
            _ => Logged(Fault.Signature, "cannot be verified: none of the provider's present keys signed it"),
        };

        string Logged(Fault fault, string cause)
        {
            LogIfDue(fault, $"that {cause}");
            return cause;
        }
    }

    private void LogIfDue(Fault fault, string cause)
    {
        if (logThrottle.TryBeginPeriod(fault))
        {
            LogRefused(cause);
        }
    }

    [LoggerMessage(LogLevel.Warning, "Refused a token {Cause:l}", EventName = "TokenRefused")]
    private partial void LogRefused(string cause);
}
