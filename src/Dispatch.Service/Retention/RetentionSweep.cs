using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Dispatch.Fleet.Commands.Housekeeping;
using Dispatch.Fleet.Rows;
using Dispatch.Planning.LifeCycle;
using Dispatch.Service.Storage;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Retention;

/// <summary>Deletes the records that are older than the settings allow, a batch at a time.</summary>
internal sealed class RetentionSweep(Database database, FleetStore store, RetentionSettings settings, TimeProvider clock)
{
    private const int RowsPerBatch = 500;

    // A deletion locks the head row, so this pause lets the fleet's writes through. It is real time, even where a test fakes the clock.
    private static readonly TimeSpan PauseBetweenBatches = TimeSpan.FromMilliseconds(100);
    private static readonly TaskState[] FinishedStatuses = [TaskState.Delivered, TaskState.Cancelled];

    public async Task RunAsync(CancellationToken cancellation)
    {
        await using var db = database.Open();
        if (CutoffOf(settings.TaskDays) is { } taskCutoff)
        {
            await DeleteTasksAsync(db, taskCutoff, cancellation);
        }

        if (CutoffOf(settings.EventDays) is { } eventCutoff)
        {
            await DeleteEventsAsync(db, eventCutoff, cancellation);
        }

        if (CutoffOf(settings.ObservationDays) is { } observationCutoff)
        {
            await DeleteObservationsAsync(db, observationCutoff, cancellation);
        }

        if (CutoffOf(settings.AlertDays) is { } alertCutoff)
        {
            await DeleteAlertsAsync(db, alertCutoff, cancellation);
        }
    }

    /// <summary>Walks a table from its lowest number, and gives a query for the old rows of each batch.</summary>
    /// <remarks>Numbers rise with time, so the walk ends at the first batch that has no old row.</remarks>
    private static async IAsyncEnumerable<IQueryable<TRow>> OldRowsInBatches<TRow>(
        IQueryable<TRow> table, Expression<Func<TRow, bool>> isOld, [EnumeratorCancellation] CancellationToken cancellation)
        where TRow : class, INumbered
    {
        var doneThrough = 0L;
        while (true)
        {
            var rest = table.Where(row => row.Number > doneThrough);
            var batch = rest.OrderBy(row => row.Number).Take(RowsPerBatch);
            var lastOfBatch = await batch.MaxAsync(row => (long?)row.Number, cancellation) ?? doneThrough;
            var oldRows = rest.Where(row => row.Number <= lastOfBatch).Where(isOld);
            if (!await oldRows.AnyAsync(cancellation))
            {
                yield break;
            }

            yield return oldRows;
            doneThrough = lastOfBatch;
            await Task.Delay(PauseBetweenBatches, cancellation);
        }
    }

    /// <returns>Null if the records are kept for ever.</returns>
    private DateTimeOffset? CutoffOf(int daysToKeep)
    {
        if (daysToKeep == 0)
        {
            return null;
        }

        return clock.GetUtcNow().AddDays(-daysToKeep).ToStoredPrecision();
    }

    private async Task DeleteTasksAsync(DispatchDb db, DateTimeOffset cutoff, CancellationToken cancellation)
    {
        await foreach (var oldTasks in OldRowsInBatches(db.Tasks, task => task.SubmittedAt < cutoff, cancellation))
        {
            var tasks = oldTasks.Where(task => FinishedStatuses.Contains(task.Status) && task.FinishedAt < cutoff);

            // A task's events go with it, or a later task with the same id would inherit them.
            var events = db.Events.Where(row => tasks.Select(task => task.Id).Contains(row.Task));
            await MarkPrunedAsync(events.Where(row => row.At < cutoff));
            await DeleteAsLeaderAsync(db, events, tasks);
        }
    }

    private async Task DeleteEventsAsync(DispatchDb db, DateTimeOffset cutoff, CancellationToken cancellation)
    {
        await foreach (var oldEvents in OldRowsInBatches(db.Events, row => row.At < cutoff, cancellation))
        {
            // An open task keeps its history, however old.
            var openTasks = db.Tasks.Where(task => !FinishedStatuses.Contains(task.Status));
            var events = oldEvents.Where(row => !openTasks.Any(task => task.Id == row.Task));
            await MarkPrunedAsync(events);
            await DeleteAsLeaderAsync(db, events);
        }
    }

    private async Task DeleteObservationsAsync(DispatchDb db, DateTimeOffset cutoff, CancellationToken cancellation)
    {
        await foreach (var oldObservations in OldRowsInBatches(db.Observations, row => row.ObservedAt < cutoff, cancellation))
        {
            await DeleteAsLeaderAsync(db, oldObservations);
        }
    }

    private async Task DeleteAlertsAsync(DispatchDb db, DateTimeOffset cutoff, CancellationToken cancellation)
    {
        await foreach (var oldAlerts in OldRowsInBatches(db.Alerts, alert => alert.RaisedAt < cutoff, cancellation))
        {
            await DeleteAsLeaderAsync(db, oldAlerts.Where(alert => alert.ClearedAt < cutoff));
        }
    }

    /// <summary>
    /// Stores the highest number among these events. Call it before deleting them, so that a reader who has yet to reach them is told of
    /// the gap.
    /// </summary>
    private async Task MarkPrunedAsync(IQueryable<EventRow> events)
    {
        var lastNumber = await events.MaxAsync(row => (long?)row.Number);
        if (lastNumber > store.State.Head.PrunedThrough)
        {
            await store.ExecuteAsLeaderAsync(new MarkEventsPruned(lastNumber.Value));
        }
    }

    /// <summary>Deletes in one transaction, which locks the head row as every commit does.</summary>
    /// <remarks>The lock keeps a replaced leader from deleting, and a task from vanishing while a command works on it.</remarks>
    private async Task DeleteAsLeaderAsync(DispatchDb db, params IQueryable<Row>[] selections)
    {
        await using var transaction = await db.Database.BeginTransactionAsync();
        var head = await database.LockHeadAsync(db);
        var stillLeads = head.Epoch == store.State.Head.Epoch && store.IsLeader;
        if (!stillLeads)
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
