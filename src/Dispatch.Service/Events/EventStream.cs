using System.Globalization;
using System.Text;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Events;

/// <summary>Writes one reader's Server-Sent Events. ASP.NET's own result cannot write comments, which the heartbeat needs.</summary>
/// <param name="resumeAfter">The last id that the reader has had; null to start now.</param>
internal sealed class EventStream(EventFeed feed, Subscription subscription, long? resumeAfter, TimeProvider clock)
{
    public const string MediaType = "text/event-stream";

    private static readonly TimeSpan HeartbeatPeriod = TimeSpan.FromSeconds(15);

    // The number up to which the reader has had the events.
    private long position = resumeAfter ?? feed.LatestPosition;

    public async Task WriteAsync(HttpContext httpContext, CancellationToken stopping)
    {
        var response = httpContext.Response;
        response.ContentType = MediaType;
        response.Headers.CacheControl = "no-store";

        // Asks nginx, if it stands in front, to pass each event on at once.
        response.Headers["X-Accel-Buffering"] = "no";

        using var streamEnded = CancellationTokenSource.CreateLinkedTokenSource(httpContext.RequestAborted, stopping);
        try
        {
            var needsStartEvent = resumeAfter is null;
            while (subscription.IsStillAuthorized())
            {
                using var heartbeatDue = new CancellationTokenSource(HeartbeatPeriod, clock);
                await response.WriteAsync(Heartbeat(needsStartEvent), streamEnded.Token);
                needsStartEvent = false;
                await WriteEventsAsync(response, heartbeatDue.Token, streamEnded.Token);
            }
        }
        catch (Exception failure) when (streamEnded.IsCancellationRequested || Database.IsFailure(failure))
        {
            // The stream just ends. The reader can resume from its last id, here or on another replica.
        }
    }

    private string Heartbeat(bool withStartEvent)
    {
        // The id lets a reader resume from here even if its filter has matched nothing.
        var heartbeat = FormattableString.Invariant($": heartbeat\nid: {position}\n\n");
        if (!withStartEvent)
        {
            return heartbeat;
        }

        // Some clients ignore an id that comes without data. They would reconnect with none, and miss what had happened in between.
        return heartbeat + Format([OwnEvent("start", position)]);
    }

    /// <summary>An event about the stream itself, which is not stored and which no filter leaves out.</summary>
    private EventRow OwnEvent(string type, long id) => new(type) { Number = id, At = clock.GetUtcNow() };

    /// <summary>Writes events as they come, until a heartbeat is due or the reader is no longer authorized.</summary>
    private async Task WriteEventsAsync(HttpResponse response, CancellationToken heartbeatDue, CancellationToken streamEnded)
    {
        using var stopWaiting = CancellationTokenSource.CreateLinkedTokenSource(heartbeatDue, streamEnded);
        while (true)
        {
            await feed.WaitAsync(position, stopWaiting.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            streamEnded.ThrowIfCancellationRequested();
            if (heartbeatDue.IsCancellationRequested)
            {
                return;
            }

            // The key is checked after the read, so that nothing that was committed after its revocation is sent.
            var page = await feed.ReadAfterAsync(position, streamEnded);
            if (!subscription.IsStillAuthorized())
            {
                return;
            }

            var text = Format(EventsToSend(page));
            if (text.Length > 0)
            {
                await response.WriteAsync(text, streamEnded);
            }

            position = page.NextPosition;
        }
    }

    private IEnumerable<EventRow> EventsToSend(EventPage page)
    {
        if (page.HasGap)
        {
            return [OwnEvent("reset", page.NextPosition)];
        }

        return page.Events.Where(subscription.Includes);
    }

    private static string Format(IEnumerable<EventRow> events)
    {
        var text = new StringBuilder();
        foreach (var message in events.Select(EventMessage.Of))
        {
            text.Append(CultureInfo.InvariantCulture, $"id: {message.Id}\nevent: {message.Type}\ndata: {message.ToJson()}\n\n");
        }

        return text.ToString();
    }
}
