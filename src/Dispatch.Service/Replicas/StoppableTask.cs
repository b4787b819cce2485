namespace Dispatch.Service.Replicas;

/// <summary>Work that runs in the background until it is stopped.</summary>
internal sealed class StoppableTask
{
    private readonly CancellationTokenSource stop;
    private readonly Task work;

    private StoppableTask(CancellationTokenSource stop, Task work)
    {
        this.stop = stop;
        this.work = work;
    }

    public static StoppableTask Start(Func<CancellationToken, Task> run)
    {
        var stop = new CancellationTokenSource();
        return new StoppableTask(stop, run(stop.Token));
    }

    /// <summary>Cancels the work, and returns once it has ended, whether or not it has thrown.</summary>
    public async Task StopAsync()
    {
        await stop.CancelAsync();
        await work.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        stop.Dispose();
    }
}
