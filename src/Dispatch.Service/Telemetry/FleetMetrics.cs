using System.Diagnostics.Metrics;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Tours;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Telemetry;

/// <summary>The fleet in figures. Gauges are worked out only when they are collected, and no label holds a name.</summary>
internal sealed class FleetMetrics
{
    private readonly FleetStore store;
    private readonly TimeProvider clock;
    private readonly Counter<long> delivered;

    public FleetMetrics(IMeterFactory meters, FleetStore store, TimeProvider clock)
    {
        (this.store, this.clock) = (store, clock);
        var meter = meters.Create(TelemetrySetup.Name);
        delivered = meter.CreateCounter<long>("dispatch.tasks.delivered", description: "Deliveries, counted by the planner alone.");
        meter.CreateObservableGauge("dispatch.tasks.open", OpenTasks, description: "Tasks that are not finished.");
        meter.CreateObservableGauge("dispatch.queue.age", QueueAges, "s", "The longest that a ready task has been waiting for its pickup.");
        Gauge("dispatch.tasks.overdue",
            "Tasks still to be delivered whose deadline has passed.", state => state.OpenTasks.Values.Count(IsOverdue));
        Gauge("dispatch.robots.online", "Robots that are reporting.", state => state.Robots.Values.Count(robot => robot.Online));
        Gauge("dispatch.robots.offline", "Robots that have fallen silent.", state => state.Robots.Values.Count(robot => !robot.Online));
        Gauge("dispatch.alerts.active", "Alerts whose cause has not gone away.", state => state.ActiveAlerts.Count);
        Gauge(
            "dispatch.webhooks.failing",
            "Webhooks whose last attempt failed.",
            state => state.Webhooks.Values.Count(webhook => webhook is { Removed: false, FailuresInARow: > 0 }));
        Gauge("dispatch.leader", "1 on the replica that plans.", _ => store.IsLeader ? 1 : 0);

        // A series that first appears at 1 would hide that delivery from a rate.
        foreach (var priority in Enum.GetValues<Priority>())
        {
            Count(0, priority, late: false);
            Count(0, priority, late: true);
        }

        store.Committed += CountDeliveries;

        void Gauge(string name, string description, Func<FleetState, int> read) =>
            meter.CreateObservableGauge(name, () => read(store.State), description: description);
    }

    private static KeyValuePair<string, object?> Label<TEnum>(string name, TEnum value)
        where TEnum : struct, Enum => new(name, ApiNames.Of(value));

    private bool IsOverdue(TaskRow task) => task.Status != TaskState.Returning && task.Deadline < clock.GetUtcNow();

    private IEnumerable<Measurement<int>> OpenTasks()
    {
        var tasks = store.State.OpenTasks.Values;
        return Enum.GetValues<TaskState>()
            .Where(status => !new TaskProgress(status, null).IsFinished)
            .Select(status => new Measurement<int>(tasks.Count(task => task.Status == status), Label("status", status)));
    }

    private IEnumerable<Measurement<double>> QueueAges()
    {
        var now = clock.GetUtcNow();
        var waits = store.State.OpenTasks.Values
            .Where(task => task.Progress.AwaitsPickup)
            .ToLookup(task => task.Priority, task => (now - task.ReleasedAt()).TotalSeconds);
        return Enum.GetValues<Priority>()
            .Select(priority => new Measurement<double>(waits[priority].Append(0).Max(), Label("priority", priority)));
    }

    // Every replica sees every commit, so only one may count.
    private void CountDeliveries(IReadOnlyList<Row> rows)
    {
        foreach (var row in store.IsLeader ? rows : [])
        {
            if (row is TaskRow { Status: TaskState.Delivered } task)
            {
                Count(1, task.Priority, late: task.FinishedAt > task.Deadline);
            }
        }
    }

    private void Count(int tasks, Priority priority, bool late) =>
        delivered.Add(tasks, Label("priority", priority), new("late", late ? "true" : "false"));
}
