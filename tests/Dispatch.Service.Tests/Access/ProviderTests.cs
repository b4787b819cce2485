using System.Buffers.Text;
using System.Text;

namespace Dispatch.Service.Tests;

/// <summary>Tokens while the provider changes its keys, goes away, or writes claims in its own way.</summary>
public sealed class ProviderTests : IAsyncLifetime
{
    private MockProvider provider;
    private TestService service;

    public async ValueTask InitializeAsync() => provider = await MockProvider.StartAsync();

    public async ValueTask DisposeAsync()
    {
        await service.DisposeAsync();
        await provider.DisposeAsync();
    }

    [Theory]
    [InlineData("k2", true)]
    [InlineData("k1", true)]
    [InlineData("k2", false)]
    public async Task A_withdrawn_key_is_refused_after_a_minute_and_stays_refused(string newId, bool publishesNewKey)
    {
        await StartAsync();
        var token = AdminToken();
        (await MeAsync(token)).Succeeded();

        provider.ReplaceKey(newId);
        provider.PublishesKey = publishesNewKey;
        service.Advance(60);

        (await MeAsync(token)).IsProblem(401, "Authorization", "present keys");
        provider.IsAway = true;
        service.Advance(60);
        (await MeAsync(token)).IsProblem(401, "Authorization", "present keys");
    }

    [Theory]
    [InlineData("k2")]
    [InlineData("k1")]
    public async Task A_new_key_works_after_ten_seconds(string newId)
    {
        await StartAsync();
        (await MeAsync(AdminToken())).Succeeded();

        provider.ReplaceKey(newId);
        service.Advance(10);

        (await MeAsync(AdminToken())).Succeeded();
    }

    [Fact]
    public async Task Tokens_outlast_the_provider_by_five_minutes_and_keys_for_good()
    {
        await StartAsync();
        var token = AdminToken();
        (await MeAsync(token)).Succeeded();

        provider.IsAway = true;
        service.Advance(299);
        (await MeAsync(token)).Succeeded();
        service.Advance(1);
        (await MeAsync(token)).IsProblem(401, "Authorization", "cannot be reached");
        (await MeAsync(TestService.AdminKey)).Succeeded();
        Assert.Single(LogLines("keys cannot be read"));

        provider.IsAway = false;
        service.Advance(10);
        (await MeAsync(token)).Succeeded();
        Assert.Single(LogLines("answers again"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Wrong_tokens_cost_the_provider_one_read_in_ten_seconds(bool isAway)
    {
        await StartAsync();
        var token = AdminToken();
        provider.ReplaceKey("k2");
        provider.IsAway = isAway;

        for (var second = 0; second < 30; second++)
        {
            Assert.All(await Task.WhenAll(MeAsync(token), MeAsync(token), MeAsync(token)), answer => Assert.Equal(401, answer.Status));
            service.Advance(1);
        }

        Assert.Equal(3, provider.Reads);
        Assert.Single(LogLines("WRN"));
    }

    [Theory]
    [InlineData("expires")]
    [InlineData("loses its key")]
    [InlineData("loses its provider")]
    public async Task An_open_stream_ends_when_its_token(string change)
    {
        await StartAsync("Oidc:MaxKeyAgeSeconds=90");
        var life = change == "expires" ? TimeSpan.FromSeconds(30) : TimeSpan.FromHours(1);
        using var reader = await EventReader.OpenAsync(service, key: provider.Token(service.Now + life, ["dispatch-staff"]));
        service.Advance(15);
        await service.SubmitAsync("t1");
        Assert.Equal("t1", await reader.NextTaskAsync());

        provider.PublishesKey = change != "loses its key";
        provider.IsAway = change == "loses its provider";
        service.Advance(75);

        Assert.Null(await reader.NextAsync());
    }

    [Theory]
    [InlineData("realm_access.roles", """ "realm_access": { "roles": ["x", "dispatch-staff"] } """, 200)]
    [InlineData("resource_access.my.app.roles", """ "resource_access": { "my.app": { "roles": ["dispatch-staff"] } } """, 200)]
    [InlineData("https://hospital.invalid/roles", """ "https://hospital.invalid/roles": ["dispatch-staff"] """, 200)]
    [InlineData("a.b", """ "a": { "b": "dispatch-staff" } """, 200)]
    [InlineData("a.b", """ "a.b": "dispatch-staff", "a": { "b": "dispatch-admin" } """, 200)]
    [InlineData("level", """ "level": [7] """, 200)]
    [InlineData("a.b", """ "a": "dispatch-staff" """, 403)]
    [InlineData("a.b", """ "a": { "b": null, "c": "dispatch-staff" } """, 403)]
    [InlineData("roles", """ "realm_access": { "roles": ["dispatch-staff"] } """, 403)]
    public async Task A_claim_is_found_by_its_name_or_its_path(string path, string claims, int status)
    {
        await StartAsync($"Oidc:RoleClaim={path}", "Oidc:NameClaim=user.name", "Oidc:StaffValues=dispatch-staff,7");
        var expires = service.Now.AddHours(1).ToUnixTimeSeconds();

        var me = await MeAsync(provider.Sign($$"""
            { "iss": "{{provider.Authority}}", "aud": "dispatch", "exp": {{expires}}, "user": { "name": "ann" }, {{claims}} }
            """));

        Assert.Equal(status, me.Status);
        if (status == 200)
        {
            Assert.Equal(("ann", "staff"), (me["name"], me["role"]));
        }
        else
        {
            Assert.Single(LogLines("Dispatch__Oidc__RoleClaim"), line => line.Contains("WRN", StringComparison.Ordinal));
        }
    }

    [Fact]
    public async Task A_wrong_issuer_is_named_and_a_listed_one_is_accepted()
    {
        const string listed = "https://sts.invalid/ours/";
        const string other = "https://sts.invalid/theirs/";
        await StartAsync($"Oidc:OtherIssuers={listed}");
        var later = service.Now.AddHours(1);

        (await MeAsync(provider.Token(later, ["dispatch-staff"], issuer: listed))).Succeeded();
        var refusal = await MeAsync(provider.Token(later, ["dispatch-staff"], audience: "api://dispatch", issuer: other));

        var cause = $"its issuer is '{other}', and the provider's is '{provider.Authority}'";
        refusal.IsProblem(401, "Authorization", cause);
        Assert.Single(LogLines(cause));
    }

    [Fact]
    public async Task A_token_that_is_unsigned_or_malformed_gets_401()
    {
        await StartAsync();
        var parts = AdminToken().Split('.');
        string[] odd = ["", "!", "a", .. new[] { "[]", "{}", "null", "{", """{"iss":7,"exp":"x","aud":{}}""" }.Select(Encode)];
        string[] headers = [.. odd, parts[0], Encode("""{"alg":"none"}"""), Encode("""{"alg":"HS256","kid":"k1"}""")];

        foreach (var header in headers)
        {
            foreach (var payload in odd.Append(parts[1]))
            {
                (await MeAsync($"{header}.{payload}.")).IsProblem(401, "Authorization");
                (await MeAsync($"{header}.{payload}.AAAA")).IsProblem(401, "Authorization");
            }
        }

        static string Encode(string json) => Base64Url.EncodeToString(Encoding.UTF8.GetBytes(json));
    }

    private async Task StartAsync(params string[] settings) => service = await TestService.StartAsync(
        Db.Sqlite, null, [$"Oidc:Authority={provider.Authority}", "Oidc:Audience=dispatch", "Oidc:RoleClaim=groups", .. settings]);

    private string AdminToken() => provider.Token(service.Now.AddDays(1), ["dispatch-admin"]);

    private Task<Answer> MeAsync(string token)
    {
        service.Key = token;
        return service.GetAsync("me");
    }

    private IEnumerable<string> LogLines(string text) =>
        service.Log.Split('\n').Where(line => line.Contains(text, StringComparison.Ordinal));
}
