using System.Diagnostics.Metrics;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Tours;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Telemetry;

/// <summary>Publishes the fleet's figures. Gauges are worked out only when they are collected, and no label holds an id.</summary>
internal sealed class FleetMetrics
{
    private readonly FleetStore store;
    private readonly TimeProvider clock;
    private readonly Counter<long> delivered;

    public FleetMetrics(IMeterFactory meters, FleetStore store, TimeProvider clock)
    {
        this.store = store;
        this.clock = clock;

        var meter = meters.Create(TelemetrySetup.Name);
        delivered = meter.CreateCounter<long>("dispatch.tasks.delivered", description: "Deliveries, counted by the planner alone.");
        CreateGauges(meter);

        // Every series starts at 0. One that first appeared at 1 would hide that delivery from a rate.
        foreach (var priority in Enum.GetValues<Priority>())
        {
            AddDeliveries(0, priority, late: false);
            AddDeliveries(0, priority, late: true);
        }

        store.Committed += CountDeliveries;
    }

    private static KeyValuePair<string, object?> Label<TEnum>(string name, TEnum value)
        where TEnum : struct, Enum => new(name, ApiNames.Of(value));

    private void CreateGauges(Meter meter)
    {
        meter.CreateObservableGauge("dispatch.tasks.open", OpenTasksByStatus, description: "Tasks that are not finished.");
        meter.CreateObservableGauge(
            "dispatch.queue.age", QueueAgeByPriority, unit: "s", "The longest that a ready task has been waiting for its pickup.");
        CreateGauge("dispatch.tasks.overdue", OverdueTasks, "Tasks still to be delivered whose deadline has passed.");
        CreateGauge("dispatch.robots.online", OnlineRobots, "Robots that are reporting.");
        CreateGauge("dispatch.robots.offline", OfflineRobots, "Robots that have fallen silent.");
        CreateGauge("dispatch.alerts.active", ActiveAlerts, "Alerts whose cause has not gone away.");
        CreateGauge("dispatch.webhooks.failing", FailingWebhooks, "Webhooks whose last attempt failed.");
        CreateGauge("dispatch.leader", OneIfLeader, "1 on the replica that plans.");

        void CreateGauge(string name, Func<int> read, string description) =>
            meter.CreateObservableGauge(name, read, unit: null, description);
    }

    private IEnumerable<Measurement<int>> OpenTasksByStatus()
    {
        var tasks = store.State.OpenTasks.Values;
        var openStatuses = Enum.GetValues<TaskState>().Where(status => !new TaskProgress(status, null).IsFinished);
        foreach (var status in openStatuses)
        {
            var count = tasks.Count(task => task.Status == status);
            yield return new Measurement<int>(count, Label("status", status));
        }
    }

    private IEnumerable<Measurement<double>> QueueAgeByPriority()
    {
        var now = clock.GetUtcNow();
        var queue = store.State.OpenTasks.Values.Where(task => task.Progress.AwaitsPickup);
        var secondsWaited = queue.ToLookup(task => task.Priority, task => (now - task.ReleasedAt()).TotalSeconds);
        foreach (var priority in Enum.GetValues<Priority>())
        {
            // The 0 stands for an empty queue, and outweighs the negative wait of a task that is not ready yet.
            var maxSeconds = secondsWaited[priority].Append(0).Max();
            yield return new Measurement<double>(maxSeconds, Label("priority", priority));
        }
    }

    private int OverdueTasks()
    {
        var now = clock.GetUtcNow();
        return store.State.OpenTasks.Values.Count(task => task.Status != TaskState.Returning && task.Deadline < now);
    }

    private int OnlineRobots() => store.State.Robots.Values.Count(robot => robot.Online);

    private int OfflineRobots() => store.State.Robots.Values.Count(robot => !robot.Online);

    private int ActiveAlerts() => store.State.ActiveAlerts.Count;

    private int FailingWebhooks() => store.State.Webhooks.Values.Count(webhook => !webhook.Removed && webhook.FailuresInARow > 0);

    private int OneIfLeader() => store.IsLeader ? 1 : 0;

    private void CountDeliveries(IReadOnlyList<Row> rows)
    {
        // Every replica sees every commit, so only one may count.
        if (!store.IsLeader)
        {
            return;
        }

        foreach (var row in rows)
        {
            if (row is TaskRow { Status: TaskState.Delivered } task)
            {
                AddDeliveries(1, task.Priority, late: task.FinishedAt > task.Deadline);
            }
        }
    }

    private void AddDeliveries(int count, Priority priority, bool late) =>
        delivered.Add(count, Label("priority", priority), new("late", late ? "true" : "false"));
}
