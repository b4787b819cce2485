using System.Buffers.Text;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Dispatch.Service.Tests;

/// <summary>An OpenID Connect provider on loopback: its discovery document, its public key, and tokens.</summary>
internal sealed class MockProvider(WebApplication app, RSA key) : IAsyncDisposable
{
    public string Authority => app.Urls.Single();

    public static async Task<MockProvider> StartAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRouting();
        var (app, key) = (builder.Build(), RSA.Create(2048));
        var open = key.ExportParameters(includePrivateParameters: false);
        var jwk = new { kty = "RSA", kid = "k1", n = Base64Url.EncodeToString(open.Modulus), e = Base64Url.EncodeToString(open.Exponent) };
        app.MapGet("/.well-known/openid-configuration", () => new { issuer = app.Urls.Single(), jwks_uri = $"{app.Urls.Single()}/keys" });
        app.MapGet("/keys", () => new { keys = new[] { jwk } });
        await app.StartAsync();
        return new(app, key);
    }

    public string Token(DateTimeOffset expires, string[] groups, string audience = "dispatch", string issuer = null, RSA signer = null) =>
        new JsonWebTokenHandler { SetDefaultTimesOnTokenCreation = false }.CreateToken(new SecurityTokenDescriptor
        {
            Issuer = issuer ?? Authority,
            Audience = audience,
            Expires = expires.UtcDateTime,
            Claims = new Dictionary<string, object> { ["sub"] = "1234", ["preferred_username"] = "night-porter", ["groups"] = groups },
            SigningCredentials = new(new RsaSecurityKey(signer ?? key) { KeyId = "k1" }, SecurityAlgorithms.RsaSha256),
        });

    public ValueTask DisposeAsync() => app.DisposeAsync();
}
