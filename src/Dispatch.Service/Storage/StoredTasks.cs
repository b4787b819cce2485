using Dispatch.Fleet.Rows;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Storage;

/// <summary>Looks a task up in the database. The fleet's state holds only the open tasks, so this is how a finished one is found.</summary>
internal static class StoredTasks
{
    public static async Task<TaskRow?> FindTaskAsync(this Database database, string id)
    {
        await using var db = database.Open();
        return await db.Tasks.SingleOrDefaultAsync(task => task.Id == id);
    }
}
