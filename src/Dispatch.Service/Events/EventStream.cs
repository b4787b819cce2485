using System.Globalization;
using System.Text;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Events;

/// <summary>One reader's Server-Sent Events. The framework's own result cannot write comments, which the heartbeat needs.</summary>
internal sealed class EventStream(EventFeed feed, Listener listener, long position, TimeProvider clock, CancellationToken stopping)
    : IResult
{
    public const string MediaType = "text/event-stream";

    private static readonly TimeSpan HeartbeatPeriod = TimeSpan.FromSeconds(15);

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        var response = httpContext.Response;
        response.ContentType = MediaType;
        response.Headers.CacheControl = "no-store";
        response.Headers["X-Accel-Buffering"] = "no";
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(httpContext.RequestAborted, stopping);
        try
        {
            while (listener.IsAdmitted)
            {
                using var beat = new CancellationTokenSource(HeartbeatPeriod, clock);

                // The id lets a reader whose filter has matched nothing resume from here.
                await response.WriteAsync(FormattableString.Invariant($": heartbeat\nid: {position}\n\n"), ended.Token);
                await RelayAsync(response, beat.Token, ended.Token);
            }
        }
        catch (Exception failure) when (ended.IsCancellationRequested || Database.IsFailure(failure))
        {
            // The reader resumes where it was, here or on another replica.
        }
    }

    private async Task RelayAsync(HttpResponse response, CancellationToken beat, CancellationToken ended)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(beat, ended);
        while (true)
        {
            await feed.WaitAsync(position, either.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            ended.ThrowIfCancellationRequested();
            if (beat.IsCancellationRequested)
            {
                return;
            }

            var page = await feed.ReadAfterAsync(position, ended);
            if (!listener.IsAdmitted)
            {
                return;
            }

            if (Format(page) is { Length: > 0 } text)
            {
                await response.WriteAsync(text, ended);
            }

            position = page.Through;
        }
    }

    private string Format(EventPage page)
    {
        var text = new StringBuilder();
        var messages = page.HasGap
            ? [EventMessage.Of(new("reset") { Number = page.Through, At = clock.GetUtcNow() })]
            : page.Events.Where(listener.Hears).Select(EventMessage.Of);
        foreach (var message in messages)
        {
            text.Append(CultureInfo.InvariantCulture, $"id: {message.Id}\nevent: {message.Type}\ndata: {message.ToJson()}\n\n");
        }

        return text.ToString();
    }
}
