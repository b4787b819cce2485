using Dispatch.Planning.Sites;
using Dispatch.Service.Storage;
using Dispatch.Service.Tasks;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Rounds;

/// <summary>Where the latest tasks, finished ones too, asked to be picked up: the planner's hint at where work will appear.</summary>
internal sealed class RecentPickups
{
    private const int Kept = 200;

    private readonly Lock gate = new();
    private readonly SortedList<long, string> byNumber = [];
    private readonly Database database;
    private bool hasRead;

    public RecentPickups(FleetStore store, Database database)
    {
        this.database = database;
        store.Committed += rows => Add(rows.OfType<TaskRow>());
    }

    /// <summary>Oldest first, without the nodes that the site no longer has.</summary>
    public async Task<IReadOnlyList<int>> OnAsync(SiteGraph graph)
    {
        if (!hasRead)
        {
            await using var db = database.Open();
            Add(await db.Tasks.OrderByDescending(task => task.Number).Take(Kept).ToListAsync());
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
                if (byNumber.TryAdd(task.Number, task.Pickup) && byNumber.Count > Kept)
                {
                    byNumber.RemoveAt(0);
                }
            }
        }
    }
}
