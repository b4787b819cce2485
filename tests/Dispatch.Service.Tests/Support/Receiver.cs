using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Tests;

internal sealed record Received(string Path, Dictionary<string, string> Headers, string Body)
{
    public string Task => (string)JsonNode.Parse(Body)["data"]["task"];
}

/// <summary>A server on a loopback port that notes what it is sent.</summary>
internal sealed class Receiver(WebApplication app) : IAsyncDisposable
{
    public const int NoAnswer = 0;

    public ConcurrentQueue<Received> Requests { get; } = [];

    public Func<Received, int> Status { get; set; } = _ => 204;

    public string RetryAfter { get; set; }

    public string Url => app.Urls.Single();

    public static async Task<Receiver> StartAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var app = builder.Build();
        var receiver = new Receiver(app);
        app.Run(receiver.AnswerAsync);
        await app.StartAsync();
        return receiver;
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private async Task AnswerAsync(HttpContext context)
    {
        using var body = new StreamReader(context.Request.Body);
        var headers = context.Request.Headers.ToDictionary(header => header.Key, header => header.Value.ToString());
        var request = new Received(context.Request.Path, headers, await body.ReadToEndAsync());
        var status = Status(request);
        Requests.Enqueue(request);
        if (status == NoAnswer)
        {
            await Task.Delay(Timeout.Infinite, context.RequestAborted);
        }

        context.Response.StatusCode = status;
        context.Response.Headers.RetryAfter = RetryAfter;
        context.Response.Headers.Location = "/elsewhere";
    }
}
