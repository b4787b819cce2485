using Dispatch.Fleet;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.State;
using Dispatch.Formats.TaskLists;
using Dispatch.Planning;
using Dispatch.Service.Callers;
using Dispatch.Service.Http;
using Dispatch.Service.Limiting;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Tasks;

/// <summary>Makes tasks from the rows of a list that has been read, without holding up other callers.</summary>
/// <remarks>
/// A short list is checked and stored in one commit. A long one is checked whole outside the store's lock, and then stored a slice at a
/// time, so that other writes go between.
/// </remarks>
internal sealed class TaskListSubmission(FleetStore store, LimitSettings limits)
{
    // A ward's ordinary list is stored whole or not at all, which holds others up for some hundredths of a second at most.
    private const int MaxRowsInOneCommit = 1000;
    private const int RowsPerLookUp = 1000;

    /// <returns>The rows whose tasks were made, or would be. The others had been sent before.</returns>
    public async Task<IReadOnlyList<ListedTask>> SubmitAsync(IReadOnlyList<ListedTask> rows, bool isDryRun)
    {
        SubmitTask.Prepare(store.State);
        if (!isDryRun && rows.Count <= MaxRowsInOneCommit)
        {
            return await CommitAsync(rows, checksRoom: true);
        }

        await store.RefreshAsync();
        var start = store.State;
        var newRows = await FindNewRowsAsync(rows, start);
        CheckRoom(start, newRows.Count);
        if (isDryRun)
        {
            return newRows;
        }

        return await CommitInSlicesAsync(newRows, start);
    }

    private async Task<IReadOnlyList<ListedTask>> FindNewRowsAsync(IReadOnlyList<ListedTask> rows, FleetState state)
    {
        var check = new TaskListCheck(state.RequireGraph(), CurrentCaller.Value);
        foreach (var someRows in rows.Chunk(RowsPerLookUp))
        {
            var tasks = await store.FindTasksAsync(state, [.. someRows.Select(row => row.Id)]);
            foreach (var row in someRows)
            {
                check.Add(row, tasks.GetValueOrDefault(row.Id));
            }
        }

        return check.RequireNewRows();
    }

    /// <param name="start">The state that the rows were checked against.</param>
    private async Task<IReadOnlyList<ListedTask>> CommitInSlicesAsync(IReadOnlyList<ListedTask> newRows, FleetState start)
    {
        // Even if no row is new, the answer needs a write: that shows the tasks to be durable, in the history that they were found in.
        List<ListedTask> created = [];
        var known = start.Head;
        foreach (var slice in newRows.InSlices().DefaultIfEmpty([]))
        {
            try
            {
                created.AddRange(await CommitAsync(slice, checksRoom: false));
            }
            catch (InvalidInputException refusal) when (created.Count > 0)
            {
                // The site has changed since the check, or another request has taken an id.
                var cause = $"was stored as far as row {slice[0].Row - 1}; mend the fault and send it again, which creates nothing twice";
                throw new InvalidInputException([new InputFault("file", cause), .. refusal.Faults]);
            }

            var latest = store.State.Head;
            if (!latest.DescendsFrom(known))
            {
                var fault = new InputFault("database", "has failed over while the list was being stored: send it again");
                throw new RefusalException(StatusCodes.Status503ServiceUnavailable, [fault]);
            }

            known = latest;
        }

        return created;
    }

    private Task<IReadOnlyList<ListedTask>> CommitAsync(IReadOnlyList<ListedTask> rows, bool checksRoom)
    {
        return store.WriteAsync(Submit, [.. rows.Select(row => row.Id)]);

        IReadOnlyList<ListedTask> Submit(FleetTransaction fleet)
        {
            var check = new TaskListCheck(fleet.State.RequireGraph(), fleet.Caller);
            foreach (var row in rows)
            {
                check.Add(row, fleet.FindTask(row.Id));
            }

            var newRows = check.RequireNewRows();
            if (checksRoom)
            {
                CheckRoom(fleet.State, newRows.Count);
            }

            foreach (var row in newRows)
            {
                fleet.Execute(TaskListCheck.CommandOf(row));
            }

            return newRows;
        }
    }

    private void CheckRoom(FleetState state, int newTasks)
    {
        // A list that only repeats earlier rows may always be sent again.
        if (newTasks > 0)
        {
            limits.CheckOpenTasks(state, toAdd: newTasks);
        }
    }
}
