using System.Collections.Concurrent;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace Dispatch.EndToEnd.Tests.Proxies;

/// <summary>The service under a path prefix, behind the nginx example in the guide.</summary>
public sealed partial class NginxTests
{
    private const int Mebibyte = 1024 * 1024;

    private static readonly Dictionary<string, string> TrustInProxy = new() { ["Dispatch__TrustedProxies"] = "127.0.0.1" };
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Everything_works_under_the_prefix(bool stripsPrefix)
    {
        await using var nginx = new Nginx();
        await using var session = await PageSession.StartAsync(TrustInProxy);
        await nginx.StartAsync(session.Service.Url, stripsPrefix);
        using var client = nginx.CreateClient(PageSession.AdminKey);

        await CheckLargeBodiesAsync(client);
        await CheckDeliveryAsync(client);
        Assert.Equal(HttpStatusCode.OK, (await client.SendAsync(new(HttpMethod.Head, "health/live"))).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await client.GetAsync("metrics")).StatusCode);

        var zoneWithSlash = await client.GetAsync("api/v1/zones/lift%2Fwest");
        Assert.Equal(stripsPrefix ? HttpStatusCode.NotFound : HttpStatusCode.OK, zoneWithSlash.StatusCode);

        ConcurrentQueue<string> strayRequests = [];
        session.Page.Response += (_, answer) =>
        {
            if (answer.Status >= 400 || !answer.Url.StartsWith(nginx.Url.AbsoluteUri.TrimEnd('/'), StringComparison.Ordinal))
            {
                strayRequests.Enqueue($"{answer.Status} {answer.Url}");
            }
        };
        await CheckPageAsync(session, nginx.Url);
        await CheckSwaggerAsync(session, nginx.Url);
        Assert.Empty(strayRequests);
        Assert.Empty(session.ScriptErrors);
    }

    [Fact]
    public void The_example_outwaits_the_longest_poll()
    {
        const int longestPollSeconds = 300;

        Assert.True(int.Parse(ReadTimeout().Match(Nginx.Example).Groups[1].Value, null) > longestPollSeconds);
    }

    /// <summary>Leaves a site in which a zone's id holds a slash.</summary>
    private static async Task CheckLargeBodiesAsync(HttpClient client)
    {
        var site = JsonNode.Parse(await File.ReadAllTextAsync(TestFiles.InRepository("samples/sites/hospital.json")));
        site["zones"].AsArray().Single(zone => (string)zone["id"] == "lift-west")["id"] = "lift/west";

        var atLimit = await client.PutAsync("api/v1/site", new StringContent(site.ToJsonString().PadRight(32 * Mebibyte)));
        var pastLimit = await client.SendAsync(new(HttpMethod.Put, "api/v1/site")
        {
            Content = new ByteArrayContent(new byte[(32 * Mebibyte) + 1]),
            Headers = { ExpectContinue = true },
        });

        Assert.Equal((HttpStatusCode.OK, HttpStatusCode.RequestEntityTooLarge), (atLimit.StatusCode, pastLimit.StatusCode));
    }

    private static async Task CheckDeliveryAsync(HttpClient client)
    {
        (await client.PutAsJsonAsync("api/v1/robots/r1", new { node = "pharmacy", capacity = 4 })).EnsureSuccessStatusCode();
        var poll = client.GetFromJsonAsync<JsonNode>("api/v1/robots/r1/route?waitSeconds=300");
        using var events = new StreamReader(await client.GetStreamAsync("api/v1/events?type=task"));

        var created = await client.PostAsJsonAsync("api/v1/tasks", new { id = "t 1", pickup = "pharmacy", dropoff = "ward-2n5" });

        Assert.Equal("/dispatch/api/v1/tasks/t%201", created.Headers.Location.OriginalString);
        Assert.Equal("t 1", (string)(await client.GetFromJsonAsync<JsonNode>(created.Headers.Location))["id"]);
        Assert.Equal("moving", (string)(await poll)["state"]);

        // A proxy that buffered the stream would hold back so short an event.
        var line = "";
        while (!line.StartsWith("event: task.", StringComparison.Ordinal))
        {
            line = await events.ReadLineAsync().WaitAsync(Patience);
        }
    }

    private static async Task CheckPageAsync(PageSession session, Uri url)
    {
        await session.Page.GotoAsync($"{url.AbsoluteUri.TrimEnd('/')}#key={PageSession.AdminKey}");
        await session.SeeAsync("pharmacy → ward-2n5");
        Assert.Equal(url.AbsoluteUri, session.Page.Url);

        await session.PressAsync("Robots");
        await session.PressAsync("Take out: r1");
        await session.SeeAsync("0 of 1 robots");
    }

    private static async Task CheckSwaggerAsync(PageSession session, Uri url)
    {
        var page = session.Page;
        await page.GotoAsync($"{url}swagger");
        await page.GetByRole(AriaRole.Button, new() { Name = "Authorize" }).First.ClickAsync();
        await page.Locator(".modal-ux input").FillAsync(PageSession.AdminKey);
        await page.Locator(".modal-ux button.authorize").ClickAsync();
        await page.Locator(".modal-ux button.btn-done").ClickAsync();
        await page.GetByText("Read your own name and role").ClickAsync();

        var answer = await page.RunAndWaitForResponseAsync(() => session.PressAsync("Execute"), "**/me");

        Assert.Equal(($"{url}api/v1/me", 200), (answer.Url, answer.Status));
    }

    [GeneratedRegex(@"proxy_read_timeout (\d+)s;")]
    private static partial Regex ReadTimeout();
}
