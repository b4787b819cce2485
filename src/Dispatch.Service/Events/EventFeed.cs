using Dispatch.Fleet.Rows;
using Dispatch.Service.Storage;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Events;

/// <param name="Through">The position to read on from.</param>
/// <param name="HasGap">The position asked for is no longer in the table, so the page is empty and events may have been missed.</param>
internal sealed record EventPage(IReadOnlyList<EventRow> Events, long Through, bool HasGap);

/// <summary>Lets readers follow the events table, each at its own pace. Nothing is queued for them, so a slow one costs one page.</summary>
internal sealed class EventFeed
{
    private const int PageSize = 200;

    // Bounds the queries of one reader, however often the store commits. It paces the database, so it is in real time.
    private static readonly TimeSpan Gathering = TimeSpan.FromMilliseconds(50);

    private readonly FleetStore store;
    private readonly Database database;
    private TaskCompletionSource moved = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long announced;

    public EventFeed(FleetStore store, Database database)
    {
        (this.store, this.database) = (store, database);
        store.Committed += _ => Announce();
    }

    public long Latest => store.State.Head.LastNumber;

    /// <summary>Returns once there may be something to read after a position.</summary>
    public async Task WaitAsync(long position, CancellationToken cancellation)
    {
        var next = Volatile.Read(ref moved).Task;
        if (Latest == position)
        {
            await next.WaitAsync(cancellation);
        }

        if (Latest - position < PageSize)
        {
            await Task.Delay(Gathering, cancellation);
        }
    }

    public async Task<EventPage> ReadAfterAsync(long position, CancellationToken cancellation)
    {
        var latest = Latest;
        await using var db = database.Open();
        var events = await db.Events
            .Where(row => row.Number > position && row.Number <= latest)
            .OrderBy(row => row.Number)
            .Take(PageSize)
            .ToListAsync(cancellation);

        // Read last, because retention moves the mark before it deletes. A position beyond the end predates a restored backup.
        var head = await db.ReadHeadAsync();
        return position < head.PrunedThrough ? new([], head.PrunedThrough, HasGap: true)
            : position > head.LastNumber ? new([], head.LastNumber, HasGap: true)
            : new(events, events.Count == PageSize ? events[^1].Number : Math.Max(position, latest), HasGap: false);
    }

    // The rows of another replica's commit hold no events, so the head is what tells.
    private void Announce()
    {
        if (announced != Latest)
        {
            announced = Latest;
            Interlocked.Exchange(ref moved, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
        }
    }
}
