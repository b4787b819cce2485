using Dispatch.Fleet.Changes;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Commands.Alerts;

/// <summary>Someone is seeing to an alert. Nothing changes if the alert is no longer active, or has been acknowledged before.</summary>
internal sealed record AcknowledgeAlert(long Number) : ICommand
{
    public void Apply(FleetDraft draft)
    {
        if (draft.State.ActiveAlerts.GetValueOrDefault(Number) is { AcknowledgedAt: null } alert)
        {
            draft.Record(draft.State.EventAbout(alert, "alert.acknowledged"));
            draft.Put(alert with { AcknowledgedAt = draft.Now, AcknowledgedBy = draft.Caller?.Name });
        }
    }
}
