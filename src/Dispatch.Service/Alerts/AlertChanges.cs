using Dispatch.Planning.Charging;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Alerts;

internal static class AlertChanges
{
    /// <summary>Raises an alert for each new cause, and clears each whose cause has gone. With neither, it writes nothing.</summary>
    public static async Task ReviewAlertsAsync(this FleetStore store, ChargingOptions charging, DateTimeOffset now)
    {
        var state = store.State;
        if (!state.ActiveAlerts.Values.Select(AlertCause.Of).ToHashSet().SetEquals(AlertCauses.In(state, charging, now).Keys))
        {
            await store.WriteAsLeaderAsync(change => Review(change, charging));
        }
    }

    /// <returns>Null if no such alert is active.</returns>
    public static AlertRow? Acknowledge(this Change change, long number)
    {
        var alert = change.State.ActiveAlerts.GetValueOrDefault(number);
        return alert is { AcknowledgedAt: null }
            ? change.Store(alert with { AcknowledgedAt = change.Now, AcknowledgedBy = change.Caller?.Name }, "alert.acknowledged")
            : alert;
    }

    private static void Review(Change change, ChargingOptions charging)
    {
        var causes = AlertCauses.In(change.State, charging, change.Now);
        foreach (var alert in change.State.ActiveAlerts.Values.OrderBy(alert => alert.Number))
        {
            if (!causes.Remove(AlertCause.Of(alert)))
            {
                change.Store(alert with { ClearedAt = change.Now }, "alert.cleared");
            }
        }

        foreach (var (cause, message) in causes.OrderBy(cause => cause.Value, StringComparer.Ordinal))
        {
            var alert = new AlertRow(
                change.NextNumber(), cause.Kind, message, change.Now)
            { Robot = cause.Robot, Task = cause.Task, Zone = cause.Zone };
            change.Store(alert, "alert.raised");
        }
    }

    private static AlertRow Store(this Change change, AlertRow alert, string eventType)
    {
        change.Record(new(eventType)
        {
            Robot = alert.Robot,
            Task = alert.Task,
            Zone = alert.Zone,
            Node = alert.Robot is null ? null : change.State.Robots.GetValueOrDefault(alert.Robot)?.Node,
            Detail = $"Alert {alert.Number}, {alert.Kind}: {alert.Message}",
        });
        return change.Put(alert);
    }
}
