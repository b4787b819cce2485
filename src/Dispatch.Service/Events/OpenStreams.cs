using Dispatch.Fleet.Changes;
using Dispatch.Planning;
using Dispatch.Service.Http;
using Dispatch.Service.Limiting;
using Dispatch.Service.Settings;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Events;

/// <summary>Counts the event streams that are open on this replica, and refuses those past the limit.</summary>
internal sealed class OpenStreams(SettingsReader read)
{
    private readonly int maxStreams = read.Integer("Limits:EventStreams", fallback: 1000, min: 1);
    private readonly Lock gate = new();
    private readonly List<Caller> readers = [];

    // One client that leaks its streams must leave room for everyone else's.
    private int MaxStreamsPerCaller => Math.Max(1, maxStreams / 2);

    /// <summary>Each call that returns needs a call of <see cref="Remove"/>.</summary>
    /// <exception cref="RefusalException">There is no room.</exception>
    public void Add(Caller caller)
    {
        lock (gate)
        {
            if (readers.Count >= maxStreams)
            {
                throw Refusal("service", "has too many event streams open");
            }

            if (readers.Count(reader => reader.Name == caller.Name) >= MaxStreamsPerCaller)
            {
                throw Refusal("Authorization", "has too many event streams open, since one caller may have half of them");
            }

            readers.Add(caller);
        }
    }

    public void Remove(Caller caller)
    {
        lock (gate)
        {
            readers.Remove(caller);
        }
    }

    private RefusalException Refusal(string field, string cause)
    {
        var limit = LimitSettings.Describe("EventStreams", maxStreams);
        return new RefusalException(StatusCodes.Status429TooManyRequests, [new InputFault(field, $"{cause}; {limit}")]);
    }
}
