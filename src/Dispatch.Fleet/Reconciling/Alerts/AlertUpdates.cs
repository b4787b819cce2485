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
            var alert = new AlertRow(draft.NextNumber(), cause.Kind, message, draft.Now)
            {
                Robot = cause.Robot,
                Task = cause.Task,
                Zone = cause.Zone,
            };
            Store(draft, alert, "alert.raised");
        }
    }

    private static void Store(FleetDraft draft, AlertRow alert, string eventType)
    {
        // An alert is the service's doing, whoever's request led to it. So the audit trail does not list it.
        draft.Record(draft.State.EventAbout(alert, eventType), actor: null);
        draft.Put(alert);
    }
}
