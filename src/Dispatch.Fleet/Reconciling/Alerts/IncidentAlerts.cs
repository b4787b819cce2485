using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Rows;

namespace Dispatch.Fleet.Reconciling.Alerts;

/// <summary>Alerts about something that has happened, and that no later state undoes. They stand until staff acknowledge them.</summary>
internal static class IncidentAlerts
{
    private const string PickupElsewhere = "pickupElsewhere";
    private const string DropoffElsewhere = "dropoffElsewhere";

    public static bool IsIncident(AlertRow alert) => alert.Kind is PickupElsewhere or DropoffElsewhere;

    /// <returns>Null if the event calls for no alert.</returns>
    public static AlertCause? CauseOf(EventRow happening) => happening.Type switch
    {
        HandoverPlaces.PickupElsewhere => new AlertCause(PickupElsewhere, happening.Robot, happening.Task),
        HandoverPlaces.DropoffElsewhere => new AlertCause(DropoffElsewhere, happening.Robot, happening.Task),
        _ => null,
    };
}
