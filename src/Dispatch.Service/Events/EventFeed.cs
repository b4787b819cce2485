using Dispatch.Service.Storage;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Events;

/// <summary>Lets readers follow the events table, each at its own pace.</summary>
/// <remarks>
/// A reader keeps its own position: the number up to which it has read. Nothing is queued for it, so a slow reader holds only one page.
/// </remarks>
internal sealed class EventFeed
{
    private const int PageSize = 200;

    // Limits a reader's queries however often the store commits. The pause is real time, even where a test fakes the clock.
    private static readonly TimeSpan PauseBeforeRead = TimeSpan.FromMilliseconds(50);

    private readonly FleetStore store;
    private readonly Database database;

    // Is completed, and replaced by a new one, whenever the latest position changes.
    private TaskCompletionSource nextChange = NewSignal();
    private long signalledPosition;

    public EventFeed(FleetStore store, Database database)
    {
        this.store = store;
        this.database = database;
        store.Committed += _ => WakeReaders();
    }

    public long LatestPosition => store.State.Head.LastNumber;

    /// <summary>Returns once there may be something to read after a position.</summary>
    public async Task WaitAsync(long position, CancellationToken cancellation)
    {
        // Taking the signal before comparing leaves no moment in which a commit could be missed.
        var change = Volatile.Read(ref nextChange).Task;
        if (LatestPosition == position)
        {
            await change.WaitAsync(cancellation);
        }

        var isFarBehind = LatestPosition - position >= PageSize;
        if (!isFarBehind)
        {
            await Task.Delay(PauseBeforeRead, cancellation);
        }
    }

    public async Task<EventPage> ReadAfterAsync(long position, CancellationToken cancellation)
    {
        var latest = LatestPosition;
        await using var db = database.Open();
        var events = await db.Events
            .Where(row => row.Number > position && row.Number <= latest)
            .OrderBy(row => row.Number)
            .Take(PageSize)
            .ToListAsync(cancellation);

        // PrunedThrough is raised before old events are deleted. So reading it after the events shows whether any were missed.
        var head = await db.ReadHeadAsync();
        if (position < head.PrunedThrough)
        {
            return new EventPage([], head.PrunedThrough, HasGap: true);
        }

        // A position beyond the end was given out before the database was restored from a backup.
        if (position > head.LastNumber)
        {
            return new EventPage([], head.LastNumber, HasGap: true);
        }

        var mayHaveMore = events.Count == PageSize;
        var nextPosition = mayHaveMore ? events[^1].Number : Math.Max(position, latest);
        return new EventPage(events, nextPosition, HasGap: false);
    }

    private static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    // This compares positions and does not look for event rows, because those of another replica's commit are never loaded.
    private void WakeReaders()
    {
        if (signalledPosition != LatestPosition)
        {
            signalledPosition = LatestPosition;
            var signal = Interlocked.Exchange(ref nextChange, NewSignal());
            signal.SetResult();
        }
    }
}
