namespace Dispatch.Service.Tests;

public class HeadTests
{
    [Fact]
    public async Task Head_is_answered_as_get_is_without_the_body()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        string[] paths = ["/health/live", "/health/ready", "/metrics", "/", "/page/main.js", "/swagger/index.html", "site", "tasks/none"];

        // All requests share a connection, so a body after a HEAD would spoil the next answer.
        foreach (var path in paths)
        {
            var head = await service.SendAsync(HttpMethod.Head, path);
            var get = await service.GetAsync(path);

            Assert.Equal((path, get.Status, get.MediaType, ""), (path, head.Status, head.MediaType, head.Text));
        }

        Assert.Equal(405, (await service.SendAsync(HttpMethod.Head, "events")).Status);
        Assert.Equal(405, (await service.SendAsync(HttpMethod.Head, "tasks/t1/cancel")).Status);
        service.Key = null;
        Assert.Equal(401, (await service.SendAsync(HttpMethod.Head, "site")).Status);
    }

    [Theory]
    [InlineData("/health/live")]
    [InlineData("/page/main.js")]
    public async Task Nothing_follows_the_headers_on_the_wire(string path)
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        using var client = await RawClient.ConnectAsync(service);

        await client.SendAsync($"HEAD {path} HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n");

        var answer = await client.ReadToEndAsync();
        Assert.StartsWith("HTTP/1.1 200", answer);
        Assert.Equal("", answer.Split("\r\n\r\n", 2)[1]);
    }
}
