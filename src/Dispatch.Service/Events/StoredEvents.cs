using Dispatch.Fleet.Rows;
using Dispatch.Service.Storage;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Events;

/// <summary>Reads the events table a page at a time, and finds out whether a reader's position still has a place in it.</summary>
internal static class StoredEvents
{
    public const int PageSize = 200;

    /// <param name="latest">The last position to read. A reader must not hear of what this replica's state does not show yet.</param>
    public static async Task<EventPage> ReadEventsAsync(this Database database, long position, long latest)
    {
        await using var db = database.Open();

        // A page never spans a gap in the numbers, so each position within a page is one that this database has given out.
        var nextGap = await db.NumberGaps.Where(gap => gap.Before > position).OrderBy(gap => gap.Before).FirstOrDefaultAsync();
        var end = Math.Min(latest, nextGap?.After ?? latest);
        var events = await db.Events
            .Where(row => row.Number > position && row.Number <= end)
            .OrderBy(row => row.Number)
            .Take(PageSize)
            .ToListAsync();

        // PrunedThrough is raised before old events are deleted. So reading it after the events shows whether any were missed.
        var head = await db.ReadHeadAsync();
        if (position < head.PrunedThrough)
        {
            return new EventPage([], head.PrunedThrough, HasGap: true);
        }

        // A position beyond the end, or among the skipped numbers, was given out by commits that have been lost.
        if (position > head.LastNumber)
        {
            return new EventPage([], head.LastNumber, HasGap: true);
        }

        if (nextGap is not null && position >= nextGap.After)
        {
            return new EventPage([], nextGap.Before, HasGap: nextGap.Holds(position));
        }

        return new EventPage(events, PositionAfter(events, position, Math.Min(end, head.LastNumber)), HasGap: false);
    }

    private static long PositionAfter(List<EventRow> events, long start, long end)
    {
        var mayHaveMore = events.Count == PageSize;
        return mayHaveMore ? events[^1].Number : Math.Max(start, end);
    }
}
