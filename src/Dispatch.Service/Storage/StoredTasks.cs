using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Storage;

/// <summary>Looks tasks up in the database. The fleet's state holds only the open tasks, so this is how a finished one is found.</summary>
internal static class StoredTasks
{
    public static async Task<TaskRow?> FindTaskAsync(this Database database, string id)
    {
        await using var db = database.Open();
        return await db.Tasks.SingleOrDefaultAsync(task => task.Id == id);
    }

    /// <summary>The stored tasks with these ids, without those that are open in the state.</summary>
    public static async Task<List<TaskRow>> FindTasksNotInAsync(this DispatchDb db, FleetState state, IEnumerable<string> ids)
    {
        var idsToLoad = ids.Where(id => !state.OpenTasks.ContainsKey(id)).ToArray();
        if (idsToLoad.Length == 0)
        {
            return [];
        }

        // EF would otherwise give each id a parameter of its own, and SQLite takes only so many.
        return await db.Tasks.Where(task => EF.Parameter(idsToLoad).Contains(task.Id)).ToListAsync();
    }
}
