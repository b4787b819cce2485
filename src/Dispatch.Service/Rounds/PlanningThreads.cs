using System.Runtime.InteropServices;

namespace Dispatch.Service.Rounds;

/// <summary>
/// Runs each piece of planning on a new thread. So planning never holds up the thread pool, and a piece that hangs holds up no later one.
/// </summary>
internal sealed class PlanningThreads : TaskScheduler
{
    private const int MaxThreadsOfOnePiece = 2;

    // On Linux's scale, where 0 is normal and 19 is the lowest priority.
    private const int Niceness = 10;

    [ThreadStatic]
    private static PlanningThreads? ownerOfThread;

    private readonly string name;
    private readonly ThreadPriority priority;

    private PlanningThreads(string name, ThreadPriority priority)
    {
        this.name = name;
        this.priority = priority;
    }

    /// <summary>For brief work that robots are waiting for. It has the same priority as requests.</summary>
    public static PlanningThreads Prompt { get; } = new("Planning", ThreadPriority.Normal);

    /// <summary>For long work, which is to leave the cores to requests.</summary>
    public static PlanningThreads Background { get; } = new("Searching", ThreadPriority.BelowNormal);

    public override int MaximumConcurrencyLevel => MaxThreadsOfOnePiece;

    public Task<T> RunAsync<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.RunContinuationsAsynchronously, this);

    protected override void QueueTask(Task task)
    {
        var creator = ownerOfThread;
        var thread = new Thread(() => Run(task, creator)) { IsBackground = true, Name = name, Priority = priority };
        thread.Start();
    }

    protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) => ownerOfThread == this && TryExecuteTask(task);

    protected override IEnumerable<Task> GetScheduledTasks() => [];

    [DllImport("libc", EntryPoint = "nice")]
    private static extern int LowerPriority(int increment);

    /// <param name="creator">The owner of the thread that has started this one, if that is a planning thread.</param>
    private void Run(Task task, PlanningThreads? creator)
    {
        ownerOfThread = this;

        // .NET ignores a thread's priority on Linux. There, nice() lowers that of the calling thread and of the threads that it starts.
        if (OperatingSystem.IsLinux() && priority == ThreadPriority.BelowNormal && creator != this)
        {
            _ = LowerPriority(Niceness);
        }

        TryExecuteTask(task);
    }
}
