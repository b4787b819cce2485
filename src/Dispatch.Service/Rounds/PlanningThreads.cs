using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace Dispatch.Service.Rounds;

/// <summary>
/// Two threads of low priority for planning, so that a search neither occupies the thread pool nor keeps a core from a request.
/// </summary>
internal sealed class PlanningThreads : TaskScheduler
{
    private const int Niceness = 10;

    private static readonly BlockingCollection<Task> Queue = [];
    private static readonly PlanningThreads Shared = new();

    [ThreadStatic]
    private static bool isOwnThread;

    private PlanningThreads()
    {
        for (var count = 0; count < MaximumConcurrencyLevel; count++)
        {
            new Thread(Work) { IsBackground = true, Name = "Planning", Priority = ThreadPriority.BelowNormal }.Start();
        }
    }

    public override int MaximumConcurrencyLevel => 2;

    public static Task<T> RunAsync<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.RunContinuationsAsynchronously, Shared);

    protected override void QueueTask(Task task) => Queue.Add(task);

    protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) => isOwnThread && TryExecuteTask(task);

    protected override IEnumerable<Task> GetScheduledTasks() => Queue;

    // .NET ignores a thread's priority on Linux, where this call applies to the calling thread alone.
    [DllImport("libc", EntryPoint = "nice")]
    private static extern int LowerPriority(int increment);

    private void Work()
    {
        isOwnThread = true;
        _ = OperatingSystem.IsLinux() ? LowerPriority(Niceness) : 0;
        foreach (var task in Queue.GetConsumingEnumerable())
        {
            TryExecuteTask(task);
        }
    }
}
