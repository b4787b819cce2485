using Dispatch.Fleet;
using Dispatch.Fleet.Changes;
using Dispatch.Service.Callers;

namespace Dispatch.Service.Storage;

/// <summary>A piece of work in the store's queue, and the caller who awaits its commit.</summary>
internal abstract class QueuedWrite
{
    /// <summary>The tasks that the work may need even if they are finished, and so no longer in memory.</summary>
    public IReadOnlyCollection<string> TaskIds { get; init; } = [];

    public Caller? Caller { get; } = CurrentCaller.Value;

    /// <summary>The work only asks for the state to be brought up to date, which needs no lock.</summary>
    public bool OnlyReads { get; init; }

    /// <summary>Runs the work in a transaction of its own. If it is run again, the last outcome counts.</summary>
    /// <returns>What it has changed; null if it was refused.</returns>
    public abstract FleetChange? Run(FleetTransaction transaction);

    /// <summary>
    /// Gives the caller the result or the refusal. It is called only after the commit, since either may depend on earlier writes of the
    /// same batch.
    /// </summary>
    public abstract void Answer();

    public abstract void Fail(Exception failure);
}

/// <summary>A queued write whose work gives a result.</summary>
/// <param name="work">Executes commands, and may read an answer from the transaction.</param>
internal sealed class QueuedWrite<T>(Func<FleetTransaction, T> work) : QueuedWrite
{
    private readonly TaskCompletionSource<(T Result, FleetChange Change)> outcome = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private (T Result, FleetChange Change) success;
    private Exception? refusal;

    public Task<(T Result, FleetChange Change)> Outcome => outcome.Task;

    public override FleetChange? Run(FleetTransaction transaction)
    {
        try
        {
            RevokedKeyException.ThrowIfRevoked(Caller, transaction.State);
            var result = work(transaction);
            success = (result, transaction.Finish());
            refusal = null;
            return success.Change;
        }
        catch (Exception exception)
        {
            refusal = exception;
            return null;
        }
    }

    public override void Answer()
    {
        if (refusal is null)
        {
            outcome.TrySetResult(success);
        }
        else
        {
            outcome.TrySetException(refusal);
        }
    }

    public override void Fail(Exception failure) => outcome.TrySetException(failure);
}
