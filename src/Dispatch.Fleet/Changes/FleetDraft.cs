using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Changes;

/// <summary>A row that a transaction has written, and that is still to be stored.</summary>
/// <param name="IsNew">Whether the row is to be inserted, and not updated.</param>
internal readonly record struct WrittenRow(Row Row, bool IsNew);

/// <summary>The route that a plan has for a robot. The reconciler gives it to the robot if the robot is still on it.</summary>
/// <param name="OnTimeChances">By task, the chance of delivery by the deadline.</param>
internal sealed record RouteProposal(string Robot, ImmutableArray<Step> Steps, Dictionary<string, double> OnTimeChances);

/// <summary>The working copy of the state that commands and the reconciler write to, with a list of all that they have written.</summary>
internal sealed class FleetDraft(FleetState start, TransactionContext context)
{
    private readonly List<WrittenRow> written = [];
    private ImmutableDictionary<string, TaskRow> tasksFinishedHere = [];

    /// <summary>The state with all that has been written so far.</summary>
    public FleetState State { get; private set; } = start;

    public FleetSettings Settings => context.Settings;

    public DateTimeOffset Now => context.Now;

    /// <summary>Null for the service's own work.</summary>
    public Caller? Caller => context.Caller;

    /// <summary>In order. A row that was written twice is listed twice.</summary>
    public ReadOnlySpan<WrittenRow> Written => CollectionsMarshal.AsSpan(written);

    /// <summary>The routes that a plan has proposed, until the reconciler takes them.</summary>
    public ImmutableArray<RouteProposal> ProposedRoutes { get; set; } = [];

    /// <summary>
    /// Robots, tasks and zones whose alerts are to be checked although none of their rows was written, as when time has passed.
    /// </summary>
    public ImmutableArray<AlertSubject> SubjectsToReview { get; set; } = [];

    /// <summary>
    /// Set by a planning round's commands, which lets the reconciler clear alerts whose cause has gone. A report that calls for no new plan
    /// only raises alerts.
    /// </summary>
    public bool IsPartOfRound { get; set; }

    /// <summary>Finds an open task, or a finished one that this draft has written or that was loaded for it.</summary>
    public TaskRow? FindTask(string id) =>
        State.FindOpenTask(id) ?? tasksFinishedHere.GetValueOrDefault(id) ?? context.FinishedTasks.GetValueOrDefault(id);

    public TaskRow RequireTask(string id) => FindTask(id) ?? throw TaskQueries.NoSuchTask(id);

    /// <summary>Writes a row, in place of any that has its key.</summary>
    /// <returns>The row as it was written, which further changes must start from.</returns>
    public TRow Put<TRow>(TRow row)
        where TRow : Row
    {
        var isNew = row.Revision == 0;
        if (row.Revision != context.Revision)
        {
            row = (TRow)((Row)row with { Revision = context.Revision });
        }

        written.Add(new WrittenRow(row, isNew));
        State = State.With(row);
        if (row is TaskRow { Progress.IsFinished: true } finished)
        {
            tasksFinishedHere = tasksFinishedHere.SetItem(finished.Id, finished);
        }

        return row;
    }

    /// <summary>
    /// Writes a changed copy of a row, unless the copy is the same after all. A change that writes nothing needs no commit.
    /// </summary>
    public void PutIfChanged<TRow>(TRow stored, TRow changed)
        where TRow : Row
    {
        if (!changed.Equals(stored))
        {
            Put(changed);
        }
    }

    /// <summary>Writes a site and the zone rows that change with it. The graph is built once, and not again for each row.</summary>
    public void PutSite(SiteRow site, IEnumerable<ZoneRow> zones)
    {
        State = State with { StoredSite = null, Graph = null };
        foreach (var zone in zones)
        {
            Put(zone);
        }

        Put(site);
    }

    /// <summary>Records an event as the caller's doing.</summary>
    public void Record(EventRow happening) => Record(happening, Caller);

    /// <param name="actor">Whose doing the event is; null for the service's own.</param>
    public void Record(EventRow happening, Caller? actor)
    {
        var task = happening.Task is null ? null : FindTask(happening.Task);
        Put(happening with
        {
            Number = NextNumber(),
            At = Now,
            Ward = happening.Ward ?? task?.Ward,
            Actor = actor?.Name,
            ActorRole = actor?.Role,
        });
    }

    /// <summary>Applies a command whole or, if it is refused, not at all.</summary>
    public void Apply(ICommand command)
    {
        var stateBefore = State;
        var finishedBefore = tasksFinishedHere;
        var rowsBefore = written.Count;
        try
        {
            command.Apply(this);
        }
        catch
        {
            State = stateBefore;
            tasksFinishedHere = finishedBefore;
            written.RemoveRange(rowsBefore, written.Count - rowsBefore);
            throw;
        }
    }

    /// <summary>Takes the next number of the one sequence that tasks, events, observations and alerts share.</summary>
    public long NextNumber()
    {
        var number = State.Head.LastNumber + 1;
        State = State.With(State.Head with { LastNumber = number });
        return number;
    }
}
