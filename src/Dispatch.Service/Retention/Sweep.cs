using System.Linq.Expressions;
using Dispatch.Fleet.Commands.Housekeeping;
using Dispatch.Fleet.Rows;
using Dispatch.Planning.LifeCycle;
using Dispatch.Service.Storage;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Retention;

/// <summary>Deletes what has outlived its setting. Numbers follow time, so each table is walked by number from its oldest row.</summary>
internal sealed class Sweep(Database database, FleetStore store, RetentionSettings keep, TimeProvider clock)
{
    private const int RowsPerBatch = 500;

    // Leaves the head row to the fleet's writes between batches. It paces the database, so it is in real time.
    private static readonly TimeSpan Breather = TimeSpan.FromMilliseconds(100);
    private static readonly TaskState[] Finished = [TaskState.Delivered, TaskState.Cancelled];

    public async Task RunAsync(CancellationToken cancellation)
    {
        await using var db = database.Open();
        if (Cutoff(keep.TaskDays) is { } tasksBefore)
        {
            await WalkAsync(db.Tasks, task => task.SubmittedAt < tasksBefore, old => DeleteTasksAsync(db, old, tasksBefore), cancellation);
        }

        if (Cutoff(keep.EventDays) is { } eventsBefore)
        {
            await WalkAsync(db.Events, row => row.At < eventsBefore, old => DeleteEventsAsync(db, old), cancellation);
        }

        if (Cutoff(keep.ObservationDays) is { } seenBefore)
        {
            await WalkAsync(db.Observations, row => row.ObservedAt < seenBefore, old => DeleteAsync(db, old), cancellation);
        }

        if (Cutoff(keep.AlertDays) is { } alertsBefore)
        {
            await WalkAsync(
                db.Alerts, row => row.RaisedAt < alertsBefore,
                old => DeleteAsync(db, old.Where(row => row.ClearedAt < alertsBefore)), cancellation);
        }
    }

    /// <summary>Hands over the old rows of each batch, and ends at the first batch that has none.</summary>
    private static async Task WalkAsync<TRow>(
        IQueryable<TRow> table, Expression<Func<TRow, bool>> isOld, Func<IQueryable<TRow>, Task> delete, CancellationToken cancellation)
        where TRow : class, INumbered
    {
        var after = 0L;
        while (true)
        {
            var rest = table.Where(row => row.Number > after);
            var last = await rest.OrderBy(row => row.Number).Take(RowsPerBatch).MaxAsync(row => (long?)row.Number, cancellation) ?? after;
            var old = rest.Where(row => row.Number <= last).Where(isOld);
            if (!await old.AnyAsync(cancellation))
            {
                return;
            }

            await delete(old);
            after = last;
            await Task.Delay(Breather, cancellation);
        }
    }

    private DateTimeOffset? Cutoff(int days) => days == 0 ? null : clock.GetUtcNow().AddDays(-days).ToStoredPrecision();

    // A task's events go with it, or a later task with the same id would inherit them.
    private async Task DeleteTasksAsync(DispatchDb db, IQueryable<TaskRow> old, DateTimeOffset before)
    {
        var tasks = old.Where(task => Finished.Contains(task.Status) && task.FinishedAt < before);
        var history = db.Events.Where(row => tasks.Select(task => task.Id).Contains(row.Task));
        await MarkPrunedAsync(history.Where(row => row.At < before));
        await DeleteAsync(db, history, tasks);
    }

    private async Task DeleteEventsAsync(DispatchDb db, IQueryable<EventRow> old)
    {
        var events = old.Where(row => !db.Tasks.Any(task => task.Id == row.Task && !Finished.Contains(task.Status)));
        await MarkPrunedAsync(events);
        await DeleteAsync(db, events);
    }

    /// <summary>Comes before the deletion, so that no reader can pass over a hole without being told.</summary>
    private async Task MarkPrunedAsync(IQueryable<EventRow> events)
    {
        if (await events.MaxAsync(row => (long?)row.Number) is { } last && last > store.State.Head.PrunedThrough)
        {
            await store.ExecuteAsLeaderAsync(new MarkEventsPruned(last));
        }
    }

    /// <summary>Holds the head row like any commit, which fences it, and keeps a task from vanishing under a command.</summary>
    private async Task DeleteAsync(DispatchDb db, params IQueryable<Row>[] selections)
    {
        await using var transaction = await db.Database.BeginTransactionAsync();
        if ((await database.LockHeadAsync(db)).Epoch != store.State.Head.Epoch || !store.IsLeader)
        {
            throw new DeposedException();
        }

        foreach (var rows in selections)
        {
            await rows.ExecuteDeleteAsync();
        }

        await transaction.CommitAsync();
    }
}
