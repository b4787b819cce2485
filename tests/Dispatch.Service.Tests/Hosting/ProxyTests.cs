using Dispatch.Planning;

namespace Dispatch.Service.Tests;

/// <summary>What the service makes of a proxy's headers. The end-to-end tests put a real proxy in front.</summary>
public class ProxyTests
{
    private static readonly object Delivery = new { id = "t1", pickup = "pharmacy", dropoff = "ward-1n5" };

    [Theory]
    [InlineData("PathPrefix=/robots/", null, "", "/robots")]
    [InlineData("PathPrefix=/robots", null, "/robots", "/robots")]
    [InlineData("PathPrefix=/api", null, "", "/api")]
    [InlineData("PathPrefix=/api", null, "/api", "/api")]
    [InlineData("PathPrefix=/a", "/b", "/a", "/a")]
    [InlineData("TrustedProxies=127.0.0.1", "/a/b", "", "/a/b")]
    [InlineData("TrustedProxies=::1, 127.0.0.0/8", "/a/b/", "/a/b", "/a/b")]
    [InlineData("TrustedProxies=127.0.0.1", "/site%20one", "/site%20one", "/site%20one")]
    [InlineData("TrustedProxies=127.0.0.1", "/", "", "")]
    [InlineData("TrustedProxies=127.0.0.1", "//elsewhere.invalid", "", "")]
    [InlineData("TrustedProxies=127.0.0.1", "/\\elsewhere.invalid", "", "")]
    [InlineData("TrustedProxies=127.0.0.1", "/a%00", "", "")]
    [InlineData("TrustedProxies=127.0.0.1", "/a/..", "", "")]
    [InlineData("TrustedProxies=127.0.0.2", "/a", "", "")]
    [InlineData("TrustedProxies=", "/a", "", "")]
    public async Task Links_get_the_prefix_of_the_setting_or_a_trusted_proxy(string setting, string? header, string kept, string expected)
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, null, setting);
        (string, string)[] headers = header is null ? [] : [("X-Forwarded-Prefix", header)];

        var created = await service.SendAsync(HttpMethod.Post, $"{kept}/api/v1/tasks", Delivery, headers);

        Assert.Equal($"{expected}/api/v1/tasks/t1", created.Succeeded().Headers.Location.OriginalString);
        (await service.GetAsync("/health/live")).Succeeded();
        service.Key = null;
        (await service.GetAsync($"{kept}/api/v1/tasks", headers)).IsProblem(401, "Authorization");
    }

    [Fact]
    public async Task A_proxy_that_is_not_trusted_is_logged_once()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);

        await service.GetAsync("me", ("X-Forwarded-Prefix", "/a"));
        await service.GetAsync("me", ("X-Forwarded-Prefix", "/a"));

        Assert.Single(service.Log.Split('\n'), line => line.Contains("Dispatch__TrustedProxies", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Each_request_for_the_document_gets_its_own_server()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, null, "TrustedProxies=127.0.0.1");
        string[] prefixes = ["/a", "/", "/b/c", "/"];

        var documents = await Task.WhenAll(
            prefixes.Select(prefix => service.GetAsync("/swagger/v1/swagger.json", ("X-Forwarded-Prefix", prefix))));

        Assert.Equal(prefixes, documents.Select(document => document["servers.0.url"]));
        Assert.Equal(documents[1].Text, documents[3].Text);
        (await service.GetAsync("/swagger/v1/swagger.yaml")).Succeeded();
        Assert.Equal(404, (await service.GetAsync("/swagger/v2/swagger.json")).Status);
    }

    [Fact]
    public async Task The_prefix_alone_leads_to_the_page()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, null, "PathPrefix=/robots");

        using var page = await service.Client.GetAsync("/robots?a=b");

        Assert.Equal("/robots/?a=b", page.EnsureSuccessStatusCode().RequestMessage.RequestUri.PathAndQuery);
    }

    [Fact]
    public async Task Bad_settings_are_named()
    {
        var refusal = await Assert.ThrowsAsync<InvalidInputException>(
            () => TestService.StartAsync(Db.Sqlite, null, "PathPrefix=robots", "TrustedProxies=127.0.0.1,nginx"));

        Assert.Contains("Dispatch__PathPrefix: must be a path", refusal.Message);
        Assert.Contains("Dispatch__TrustedProxies: must be addresses or networks", refusal.Message);
    }
}
