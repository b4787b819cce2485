using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace Dispatch.Service.Rounds;

/// <summary>Runs planning on two threads of low priority, so that a search holds up neither the thread pool nor a request.</summary>
internal sealed class PlanningThreads : TaskScheduler
{
    private const int ThreadCount = 2;

    // On Linux's scale, where 0 is normal and 19 is the lowest priority.
    private const int Niceness = 10;

    private static readonly BlockingCollection<Task> Queue = [];
    private static readonly PlanningThreads Shared = new();

    [ThreadStatic]
    private static bool isPlanningThread;

    private PlanningThreads()
    {
        for (var count = 0; count < ThreadCount; count++)
        {
            var thread = new Thread(RunQueuedTasks) { IsBackground = true, Name = "Planning", Priority = ThreadPriority.BelowNormal };
            thread.Start();
        }
    }

    public override int MaximumConcurrencyLevel => ThreadCount;

    public static Task<T> RunAsync<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.RunContinuationsAsynchronously, Shared);

    protected override void QueueTask(Task task) => Queue.Add(task);

    protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued)
    {
        if (!isPlanningThread)
        {
            return false;
        }

        return TryExecuteTask(task);
    }

    protected override IEnumerable<Task> GetScheduledTasks() => Queue;

    [DllImport("libc", EntryPoint = "nice")]
    private static extern int LowerPriority(int increment);

    private void RunQueuedTasks()
    {
        isPlanningThread = true;

        // .NET ignores a thread's priority on Linux. There, nice() lowers that of the calling thread alone.
        if (OperatingSystem.IsLinux())
        {
            _ = LowerPriority(Niceness);
        }

        foreach (var task in Queue.GetConsumingEnumerable())
        {
            TryExecuteTask(task);
        }
    }
}
