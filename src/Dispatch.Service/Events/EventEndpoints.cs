using System.Globalization;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Callers;
using Dispatch.Service.Http;
using Dispatch.Service.Requests;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Hosting;

namespace Dispatch.Service.Events;

/// <summary>The route that streams events.</summary>
internal static class EventEndpoints
{
    private const string ResumeHeader = "Last-Event-ID";

    public static void MapEvents(this IEndpointRouteBuilder api) => api.MapGet("/events", StreamEvents)
        .WithTags(Audience.Wards)
        .Allow(Role.Staff, Role.Viewer, Role.Ward)
        .Produces<EventMessage>(StatusCodes.Status200OK, EventStream.MediaType);

    /// <summary>Follow events as they happen</summary>
    /// <remarks>
    /// Server-Sent Events, which never end: use <c>curl -N</c>, since this page waits for the end.
    /// A ward hears only of its own tasks. A <c>reset</c> event says that events may have been missed.
    /// A stream that starts now begins with a <c>start</c> event, whose id is the one to resume from.
    /// </remarks>
    /// <param name="after">The id to go on from: 0 for the beginning. By default the stream starts now.</param>
    /// <param name="type">Event types or their beginnings, with commas between, such as <c>task.late,alert</c>.</param>
    /// <param name="lastEventId">What a reconnecting client sends. It outranks <c>after</c>.</param>
    internal static async Task StreamEvents(
        string? after,
        string? type,
        [FromHeader(Name = ResumeHeader)] string? lastEventId,
        HttpContext context,
        OpenStreams openStreams,
        EventFeed feed,
        FleetStore store,
        TimeProvider clock,
        IHostApplicationLifetime lifetime)
    {
        var types = EventTypeFilter.Parse(type);
        if (types.FindFault() is { } cause)
        {
            throw Query.Refusal(nameof(type), cause);
        }

        var resumeAfter = ReadPosition(ResumeHeader, lastEventId) ?? ReadPosition(nameof(after), after);
        var caller = CurrentCaller.Value!;
        var stream = new EventStream(feed, new Subscription(caller, types, store), resumeAfter, clock);
        openStreams.Add(caller);
        try
        {
            await stream.WriteAsync(context, lifetime.ApplicationStopping);
        }
        finally
        {
            openStreams.Remove(caller);
        }
    }

    /// <returns>Null if the header or parameter is not given.</returns>
    private static long? ReadPosition(string name, string? text)
    {
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        if (!long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var position))
        {
            throw Query.Refusal(name, "must be the id of an event, or 0 for the beginning");
        }

        return position;
    }
}
