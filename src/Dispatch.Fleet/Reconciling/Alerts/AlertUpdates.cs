using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Reconciling.Alerts;

/// <summary>Raises an alert for each new cause, and clears each alert whose cause has gone.</summary>
internal static class AlertUpdates
{
    /// <param name="before">The state before the draft's first command.</param>
    /// <param name="mayClear">False to only raise alerts, and leave the clearing to the next planning round.</param>
    public static void Update(FleetDraft draft, FleetState before, bool mayClear)
    {
        UpdateIncidents(draft);
        var subjects = AlertSubjects.AffectedBy(draft, before);
        if (AlertDifference.Find(draft.State, subjects, draft.Settings, draft.Now) is not { } difference)
        {
            return;
        }

        if (mayClear)
        {
            foreach (var alert in difference.Outdated.OrderBy(alert => alert.Number))
            {
                Store(draft, alert with { ClearedAt = draft.Now }, "alert.cleared");
            }
        }

        foreach (var (cause, message) in difference.Missing.OrderBy(missing => missing.Value, StringComparer.Ordinal))
        {
            Raise(draft, cause, message);
        }
    }

    /// <summary>Raises an alert for each incident that the commands have recorded, and clears each that staff have acknowledged.</summary>
    private static void UpdateIncidents(FleetDraft draft)
    {
        var rowCount = draft.Written.Length;
        for (var index = 0; index < rowCount; index++)
        {
            switch (draft.Written[index].Row)
            {
                case EventRow happening when IncidentAlerts.CauseOf(happening) is { } cause:
                    if (!AlertDifference.HasAlert(draft.State, cause))
                    {
                        Raise(draft, cause, happening.Detail!);
                    }

                    break;
                case AlertRow { AcknowledgedAt: not null, ClearedAt: null } alert when IncidentAlerts.IsIncident(alert):
                    Store(draft, alert with { ClearedAt = draft.Now }, "alert.cleared");
                    break;
            }
        }
    }

    private static void Raise(FleetDraft draft, AlertCause cause, string message)
    {
        var alert = new AlertRow(draft.NextNumber(), cause.Kind, message, draft.Now)
        {
            Robot = cause.Robot,
            Task = cause.Task,
            Zone = cause.Zone,
        };
        Store(draft, alert, "alert.raised");
    }

    private static void Store(FleetDraft draft, AlertRow alert, string eventType)
    {
        // An alert is the service's doing, whoever's request led to it. So the audit trail does not list it.
        draft.Record(draft.State.EventAbout(alert, eventType), actor: null);
        draft.Put(alert);
    }
}
