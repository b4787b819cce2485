using Dispatch.Service.Access;

namespace Dispatch.Service.Storage;

/// <summary>A piece of work queued for the store, and the caller who awaits its commit.</summary>
/// <param name="taskIds">The tasks that it may need even if they are finished, and so no longer in memory.</param>
internal abstract class Command(IReadOnlyCollection<string> taskIds)
{
    public IReadOnlyCollection<string> TaskIds => taskIds;

    public Caller? Caller { get; } = Caller.Current;

    /// <summary>It only asks for the state to be brought up to date, which needs no lock.</summary>
    public bool OnlyReads { get; init; }

    /// <summary>Runs the work; false if it was refused, in which case its change is to be dropped.</summary>
    public abstract bool TryRun(Change change);

    /// <summary>Gives the caller the result or the refusal, now that the state which it rests on is committed.</summary>
    public abstract void Answer();

    public abstract void Fail(Exception failure);
}

internal sealed class Command<T>(Func<Change, T> work, IReadOnlyCollection<string> taskIds) : Command(taskIds)
{
    private readonly TaskCompletionSource<T> outcome = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private T? result;
    private Exception? refusal;

    public Task<T> Outcome => outcome.Task;

    public override bool TryRun(Change change)
    {
        try
        {
            Caller?.RequireUnrevoked(change.State);
            result = work(change);
            return true;
        }
        catch (Exception exception)
        {
            refusal = exception;
            return false;
        }
    }

    public override void Answer() => _ = refusal is null ? outcome.TrySetResult(result!) : outcome.TrySetException(refusal);

    public override void Fail(Exception failure) => outcome.TrySetException(failure);
}
