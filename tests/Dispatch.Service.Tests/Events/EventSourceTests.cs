using System.Diagnostics;

namespace Dispatch.Service.Tests.Events;

/// <summary>The stream as the npm package <c>eventsource</c> reads it.</summary>
public class EventSourceTests
{
    [Fact]
    public async Task A_client_that_reconnects_before_its_first_event_misses_nothing()
    {
        var node = InstalledProgram.FindNodeWith("eventsource");
        var url = $"http://127.0.0.1:{Loopback.FreePort()}";
        await using var service = await TestService.StartAsync(Db.Sqlite, setup => setup with { Urls = url });
        var script = TestFiles.InRepository("tests/Dispatch.Service.Tests/Events/follow-tasks.js");
        var start = new ProcessStartInfo(node, [script, url, service.Key]) { RedirectStandardOutput = true, RedirectStandardInput = true };
        using var client = Process.Start(start);
        Assert.Equal("open", await client.StandardOutput.ReadLineAsync());

        service.Advance(1);
        await service.RestartAsync();
        await service.SubmitAsync("while-away");
        await client.StandardInput.WriteLineAsync("reconnect");

        Assert.Equal("while-away", (await client.StandardOutput.ReadToEndAsync()).Split('\n', StringSplitOptions.RemoveEmptyEntries)[^1]);
    }
}
