using System.Text.Json.Nodes;

namespace Dispatch.Service.Tests;

/// <summary>A client of the event stream. The time limit only keeps a broken test from hanging.</summary>
internal sealed class EventReader(HttpClient client, StreamReader lines) : IDisposable
{
    public string StartId { get; private set; }

    public static async Task<EventReader> OpenAsync(TestService service, string query = "", string lastEventId = null, string key = null)
    {
        var client = new HttpClient { BaseAddress = service.Client.BaseAddress };
        client.DefaultRequestHeaders.Authorization = new("Bearer", key ?? service.Key);
        if (lastEventId is not null)
        {
            client.DefaultRequestHeaders.Add("Last-Event-ID", lastEventId);
        }

        var reader = new EventReader(client, new StreamReader(await client.GetStreamAsync($"events{query}")));
        Assert.Equal(": heartbeat", await reader.LineAsync());
        if (lastEventId is null && !query.Contains("after=", StringComparison.Ordinal))
        {
            var start = await reader.NextAsync();
            Assert.Equal("start", (string)start["type"]);
            reader.StartId = $"{start["id"]}";
        }

        return reader;
    }

    public Task<string> LineAsync() => lines.ReadLineAsync().WaitAsync(TimeSpan.FromSeconds(60));

    /// <summary>Null at the end of the stream.</summary>
    public async Task<JsonNode> NextAsync()
    {
        var fields = new Dictionary<string, string>();
        while (await LineAsync() is { } line)
        {
            if (line.Split(": ", 2) is [var name, var value])
            {
                fields[name] = value;
            }
            else if (fields.TryGetValue("data", out var data))
            {
                var message = JsonNode.Parse(data);
                Assert.Equal((fields["id"], fields["event"]), ($"{message["id"]}", $"{message["type"]}"));
                return message;
            }
        }

        return null;
    }

    public async Task<string> NextTaskAsync() => (string)(await NextAsync())["data"]["task"];

    public void Dispose()
    {
        lines.Dispose();
        client.Dispose();
    }
}
