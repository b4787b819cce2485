using System.Collections.Immutable;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet;

/// <summary>All that a <see cref="FleetTransaction"/> has changed.</summary>
/// <param name="State">The state afterwards.</param>
/// <param name="Written">The rows to store, in order. A row that was written twice is listed twice.</param>
/// <param name="WantsPlan">Whether the change calls for a planning round at once.</param>
internal sealed record FleetChange(FleetState State, ImmutableArray<WrittenRow> Written, bool WantsPlan, TransactionContext Context)
{
    public DateTimeOffset Now => Context.Now;

    public IEnumerable<TRow> Rows<TRow>()
        where TRow : Row => Written.Select(written => written.Row).OfType<TRow>();

    /// <summary>A task that one of the commands was about, as it is now, even if it is finished.</summary>
    public TaskRow TaskOf(string id) =>
        State.FindOpenTask(id) ?? Rows<TaskRow>().LastOrDefault(task => task.Id == id) ?? Context.FinishedTasks[id];
}
