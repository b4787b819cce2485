using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;
using Dispatch.Service.Storage;
using Dispatch.Service.Tasks;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Rounds;

/// <summary>
/// What the planner is told of the latest tasks, finished ones too: where they asked to be picked up, and which were delivered.
/// </summary>
internal sealed class RecentTasks
{
    private const int Kept = 200;

    private readonly Lock gate = new();
    private readonly SortedList<long, string> byNumber = [];
    private readonly Queue<Priority> delivered = [];
    private readonly Database database;
    private bool hasRead;

    public RecentTasks(FleetStore store, Database database)
    {
        this.database = database;
        store.Committed += rows => Add(rows.OfType<TaskRow>());
    }

    public IReadOnlyList<Priority> Deliveries()
    {
        lock (gate)
        {
            return [.. delivered];
        }
    }

    /// <summary>Oldest first, without the nodes that the site no longer has.</summary>
    public async Task<IReadOnlyList<int>> PickupsOnAsync(SiteGraph graph)
    {
        if (!hasRead)
        {
            await using var db = database.Open();
            Add(await db.Tasks.OrderByDescending(task => task.Number).Take(Kept).OrderBy(task => task.Number).ToListAsync());
            hasRead = true;
        }

        lock (gate)
        {
            return [.. byNumber.Values.Where(graph.NodeIndex.ContainsKey).Select(node => graph.NodeIndex[node])];
        }
    }

    private void Add(IEnumerable<TaskRow> tasks)
    {
        lock (gate)
        {
            foreach (var task in tasks)
            {
                if (task.Status == TaskState.Delivered)
                {
                    delivered.Enqueue(task.Priority);
                }

                if (delivered.Count > Kept)
                {
                    delivered.Dequeue();
                }

                if (byNumber.TryAdd(task.Number, task.Pickup) && byNumber.Count > Kept)
                {
                    byNumber.RemoveAt(0);
                }
            }
        }
    }
}
