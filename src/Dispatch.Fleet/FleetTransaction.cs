using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Reconciling;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet;

/// <summary>
/// The only way to change the fleet: commands run one after another on a copy of a state, and the reconciler follows them.
/// </summary>
/// <remarks>
/// Nothing outside the transaction changes. The service or the simulator takes the result of <see cref="Finish"/>, and keeps all of it or
/// none.
/// </remarks>
internal sealed class FleetTransaction
{
    private readonly FleetDraft draft;
    private readonly Reconciler reconciler;
    private readonly TransactionContext context;

    public FleetTransaction(FleetState state, TransactionContext context)
    {
        this.context = context;
        draft = new FleetDraft(state, context);
        reconciler = new Reconciler(draft);
    }

    /// <summary>The state after the commands so far, with its routes up to date.</summary>
    public FleetState State => draft.State;

    public FleetSettings Settings => context.Settings;

    public DateTimeOffset Now => context.Now;

    public Caller? Caller => context.Caller;

    /// <inheritdoc cref="FleetDraft.FindTask"/>
    public TaskRow? FindTask(string id) => draft.FindTask(id);

    /// <inheritdoc cref="FleetDraft.NextNumber"/>
    public long NextNumber() => draft.NextNumber();

    /// <summary>A command that is refused throws, and leaves the transaction as it was.</summary>
    public void Execute(ICommand command)
    {
        draft.Apply(command);
        reconciler.AfterCommand();
    }

    public FleetChange Finish()
    {
        var wantsPlan = reconciler.AfterLastCommand();
        return new FleetChange(draft.State, [.. draft.Written], wantsPlan, context);
    }
}
