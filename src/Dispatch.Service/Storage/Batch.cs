using Dispatch.Service.Tasks;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Storage;

/// <summary>Commands that run one after another in memory and then share a transaction.</summary>
internal sealed class Batch(FleetState start, DateTimeOffset now)
{
    private readonly long revision = start.Head.Revision + 1;
    private readonly Dictionary<string, TaskRow> finishedTasks = [];
    private readonly OrderedDictionary<(Type, object), (Row Row, bool IsNew)> pending = [];

    public FleetState State { get; private set; } = start;

    public IEnumerable<Row> Rows => pending.Values.Select(entry => entry.Row);

    public bool HasChanges => pending.Count > 0;

    public async Task RunAsync(DispatchDb db, IReadOnlyList<Command> commands)
    {
        var absent = commands.SelectMany(command => command.TaskIds).Where(id => !State.OpenTasks.ContainsKey(id)).ToArray();
        if (absent.Length > 0)
        {
            (await db.Tasks.Where(task => absent.Contains(task.Id)).ToListAsync()).ForEach(task => finishedTasks[task.Id] = task);
        }

        foreach (var command in commands)
        {
            var change = new Change(State, revision, now, finishedTasks, command.Caller);
            if (command.TryRun(change))
            {
                Keep(change);
            }
        }
    }

    public Task SaveAsync(Database database, DispatchDb db)
    {
        State = State with { Head = State.Head with { Revision = revision } };
        return database.SaveAsync(db, pending.Values.Where(entry => entry.Row is not Head).Append((State.Head, IsNew: false)));
    }

    private void Keep(Change change)
    {
        if (change.Written.Count == 0)
        {
            return;
        }

        State = change.State;
        foreach (var (row, isNew) in change.Written)
        {
            var key = (row.GetType(), row.Key());
            pending[key] = (row, pending.TryGetValue(key, out var earlier) ? earlier.IsNew : isNew);
            if (row is TaskRow { Progress.IsFinished: true } task)
            {
                finishedTasks[task.Id] = task;
            }
        }
    }
}
