using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Dispatch.Service.Tests;

/// <summary>An OpenID Connect provider on loopback: its discovery document, its public key, and tokens.</summary>
internal sealed class MockProvider(WebApplication app) : IAsyncDisposable
{
    private RSA key = RSA.Create(2048);
    private string keyId = "k1";
    private int reads;

    public string Authority => app.Urls.Single();

    public bool IsAway { get; set; }

    public bool PublishesKey { get; set; } = true;

    /// <summary>How often the discovery document has been asked for.</summary>
    public int Reads => Volatile.Read(ref reads);

    public static async Task<MockProvider> StartAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRouting();
        var app = builder.Build();
        var provider = new MockProvider(app);
        app.MapGet("/.well-known/openid-configuration", provider.Discover);
        app.MapGet("/keys", provider.ListKeys);
        await app.StartAsync();
        return provider;
    }

    /// <summary>Withdraws the key, and signs with a new one.</summary>
    public void ReplaceKey(string newId)
    {
        key = RSA.Create(2048);
        keyId = newId;
    }

    public string Token(DateTimeOffset expires, string[] groups, string audience = "dispatch", string issuer = null, RSA signer = null)
    {
        var claims = new Dictionary<string, object>
        {
            ["iss"] = issuer ?? Authority,
            ["aud"] = audience,
            ["exp"] = expires.ToUnixTimeSeconds(),
            ["sub"] = "1234",
            ["preferred_username"] = "night-porter",
            ["groups"] = groups,
        };
        return Sign(JsonSerializer.Serialize(claims), signer);
    }

    public string Sign(string payload, RSA signer = null)
    {
        var credentials = new SigningCredentials(new RsaSecurityKey(signer ?? key) { KeyId = keyId }, SecurityAlgorithms.RsaSha256);
        return new JsonWebTokenHandler { SetDefaultTimesOnTokenCreation = false }.CreateToken(payload, credentials);
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private IResult Discover()
    {
        Interlocked.Increment(ref reads);
        if (IsAway)
        {
            return Results.StatusCode(StatusCodes.Status500InternalServerError);
        }

        return Results.Json(new { issuer = Authority, jwks_uri = $"{Authority}/keys" });
    }

    private IResult ListKeys()
    {
        var open = key.ExportParameters(includePrivateParameters: false);
        var jwk = new { kty = "RSA", kid = keyId, n = Base64Url.EncodeToString(open.Modulus), e = Base64Url.EncodeToString(open.Exponent) };
        return Results.Json(new { keys = PublishesKey ? new[] { jwk } : [] });
    }
}
