using System.Collections.Immutable;
using Dispatch.Fleet.Rows;
using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Tours;

namespace Dispatch.Fleet.State;

/// <summary>Where a task was to be picked up.</summary>
internal readonly record struct RecentPickup(long TaskNumber, string Node);

/// <summary>What the planner is told of the latest tasks, finished ones too. Both lists have the oldest first.</summary>
/// <param name="Pickups">Idle robots wait where work is likely to appear, going by these.</param>
/// <param name="Deliveries">The priorities of the tasks delivered, which show whether the lower ones are being starved.</param>
internal sealed record RecentTasks(ImmutableArray<RecentPickup> Pickups, ImmutableArray<Priority> Deliveries)
{
    public const int MaxCount = 200;

    public static RecentTasks None { get; } = new([], []);

    /// <summary>The robots that made the latest deliveries.</summary>
    private ImmutableArray<string> Deliverers { get; init; } = [];

    private ImmutableDictionary<string, int> DeliveryCounts { get; init; } = [];

    public int DeliveryCountOf(string robot) => DeliveryCounts.TryGetValue(robot, out var count) ? count : 0;

    /// <summary>Takes in a task that has been written. Tasks must first be seen in order of submission.</summary>
    public RecentTasks With(TaskRow task)
    {
        var recent = this;
        var isNew = Pickups.IsEmpty || task.Number > Pickups[^1].TaskNumber;
        if (isNew)
        {
            recent = recent with { Pickups = Append(Pickups, new RecentPickup(task.Number, task.Pickup)) };
        }

        if (task.Status == TaskState.Delivered)
        {
            recent = recent with { Deliveries = Append(Deliveries, task.Priority) };
        }

        if (task is { Status: TaskState.Delivered, Robot: { } robot })
        {
            var counts = DeliveryCounts.SetItem(robot, DeliveryCountOf(robot) + 1);
            if (Deliverers.Length == MaxCount)
            {
                var oldest = Deliverers[0];
                counts = counts.SetItem(oldest, counts[oldest] - 1);
            }

            recent = recent with { Deliverers = Append(Deliverers, robot), DeliveryCounts = counts };
        }

        return recent;
    }

    private static ImmutableArray<T> Append<T>(ImmutableArray<T> items, T latest)
    {
        var dropped = Math.Max(0, items.Length + 1 - MaxCount);
        return [.. items.AsSpan()[dropped..], latest];
    }
}
