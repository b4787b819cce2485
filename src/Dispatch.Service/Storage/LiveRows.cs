using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.LifeCycle;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Storage;

/// <summary>Reads the rows that a <see cref="FleetState"/> is made of. Events and observations are not among them.</summary>
internal static class LiveRows
{
    private static readonly TaskState[] OpenStatuses = [TaskState.Queued, TaskState.Assigned, TaskState.Loaded, TaskState.Returning];

    /// <summary>The rows that bring a state from a revision up to date, in the order in which to apply them.</summary>
    /// <param name="revision">The number of the last commit that the state has; 0 for the empty state.</param>
    public static async Task<List<Row>> LiveRowsAfterAsync(this DispatchDb db, long revision)
    {
        List<Row> rows = [];
        rows.AddRange(await ChangedRowsOf(db.Zones).ToListAsync());
        rows.AddRange(await ChangedRowsOf(db.Sites).ToListAsync());
        rows.AddRange(await ChangedRowsOf(db.Robots).ToListAsync());
        rows.AddRange(await ChangedRowsOf(db.Vehicles).ToListAsync());
        rows.AddRange(await ChangedRowsOf(db.Keys).ToListAsync());
        rows.AddRange(await ChangedRowsOf(db.Webhooks).ToListAsync());

        // An empty state need not load all history. Any other state has to learn which of its alerts and tasks have ended.
        if (revision == 0)
        {
            rows.AddRange(await ChangedRowsOf(db.Alerts).Where(alert => alert.ClearedAt == null).ToListAsync());
            rows.AddRange(await OpenAndRecentTasksAsync(db));
        }
        else
        {
            rows.AddRange(await ChangedRowsOf(db.Alerts).ToListAsync());
            rows.AddRange(await ChangedRowsOf(db.Tasks).OrderBy(task => task.Number).ToListAsync());
        }

        return rows;

        IQueryable<TRow> ChangedRowsOf<TRow>(IQueryable<TRow> table)
            where TRow : Row => table.Where(row => row.Revision > revision);
    }

    private static async Task<IEnumerable<TaskRow>> OpenAndRecentTasksAsync(DispatchDb db)
    {
        var open = await db.Tasks.Where(task => OpenStatuses.Contains(task.Status)).ToListAsync();
        var recent = await db.Tasks.OrderByDescending(task => task.Number).Take(RecentTasks.MaxCount).ToListAsync();
        return open.UnionBy(recent, task => task.Id).OrderBy(task => task.Number);
    }
}
