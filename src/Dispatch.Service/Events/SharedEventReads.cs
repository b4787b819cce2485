namespace Dispatch.Service.Events;

/// <summary>Lets any number of readers share one read of each event: it runs one query at a time, and keeps the latest pages.</summary>
/// <param name="query">Reads the page after a position from the database.</param>
internal sealed class SharedEventReads(Func<long, Task<EventPage>> query)
{
    private const int MaxKeptPages = 50;

    private readonly Lock gate = new();
    private readonly Queue<KeptPage> kept = [];
    private (long Position, Task<EventPage> Page)? lastQuery;

    public async Task<EventPage> ReadAfterAsync(long position, CancellationToken cancellation)
    {
        while (true)
        {
            // Another reader's query may well bring this reader's events. If it fails, this reader's would have failed too.
            var (queriedPosition, coming) = FindOrQuery(position);
            var page = await coming.WaitAsync(cancellation);
            if (queriedPosition == position)
            {
                return page;
            }
        }
    }

    /// <returns>The page after this position, or else the query for another position that has to end first.</returns>
    private (long Position, Task<EventPage> Page) FindOrQuery(long position)
    {
        lock (gate)
        {
            if (kept.FirstOrDefault(page => page.Covers(position)) is { } found)
            {
                return (position, Task.FromResult(found.After(position)));
            }

            if (lastQuery is not { Page.IsCompleted: false })
            {
                lastQuery = (position, Task.Run(() => QueryAndKeepAsync(position)));
            }

            return lastQuery.Value;
        }
    }

    private async Task<EventPage> QueryAndKeepAsync(long position)
    {
        var page = await query(position);
        if (page.HasGap)
        {
            return page;
        }

        lock (gate)
        {
            kept.Enqueue(new KeptPage(position, page));
            if (kept.Count > MaxKeptPages)
            {
                kept.Dequeue();
            }
        }

        return page;
    }

    /// <param name="Start">The position that the page was read from.</param>
    private sealed record KeptPage(long Start, EventPage Page)
    {
        public bool Covers(long position)
        {
            // An empty page may lead across skipped numbers, and a reader who quotes one of those has to be told.
            if (Page.Events.Count == 0)
            {
                return position == Start && position < Page.NextPosition;
            }

            return Start <= position && position < Page.NextPosition;
        }

        public EventPage After(long position) => Page with { Events = [.. Page.Events.Where(row => row.Number > position)] };
    }
}
