using Dispatch.Service.Storage;

namespace Dispatch.Service.Events;

/// <summary>Lets readers follow the events table, each at its own pace.</summary>
/// <remarks>
/// A reader keeps its own position: the number up to which it has read. Nothing is queued for it, so a slow reader holds only one page.
/// </remarks>
internal sealed class EventFeed
{
    // Limits the queries however often the store commits. The pause is real time, even where a test fakes the clock.
    private static readonly TimeSpan PauseBeforeRead = TimeSpan.FromMilliseconds(50);

    private readonly FleetStore store;
    private readonly Database database;

    // Readers who replay old events take turns among themselves, and so hold up nobody who follows the latest ones.
    private volatile SharedEventReads liveReads;
    private volatile SharedEventReads replayReads;

    // Is completed, and replaced by a new one, whenever the latest position changes.
    private TaskCompletionSource nextChange = NewSignal();
    private long signalledPosition;

    public EventFeed(FleetStore store, Database database)
    {
        this.store = store;
        this.database = database;
        liveReads = NewReads();
        replayReads = NewReads();
        store.Committed += _ => WakeReaders();
        store.HistoryReplaced += ForgetKeptPages;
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

        if (!IsFarBehind(position))
        {
            await Task.Delay(PauseBeforeRead, cancellation);
        }
    }

    public Task<EventPage> ReadAfterAsync(long position, CancellationToken cancellation)
    {
        var reads = IsFarBehind(position) ? replayReads : liveReads;
        return reads.ReadAfterAsync(position, cancellation);
    }

    private static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    private bool IsFarBehind(long position) => LatestPosition - position >= StoredEvents.PageSize;

    private void ForgetKeptPages()
    {
        liveReads = NewReads();
        replayReads = NewReads();
    }

    private SharedEventReads NewReads() => new(position => database.ReadEventsAsync(position, LatestPosition));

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
