using Dispatch.Fleet.Rows;

namespace Dispatch.Fleet.State;

/// <summary>Describes alerts as events.</summary>
internal static class AlertQueries
{
    /// <summary>An event that tells of an alert. Its detail holds the alert's number, kind and message.</summary>
    public static EventRow EventAbout(this FleetState state, AlertRow alert, string type) => new(type)
    {
        Robot = alert.Robot,
        Task = alert.Task,
        Zone = alert.Zone,
        Node = alert.Robot is null ? null : state.FindRobot(alert.Robot)?.Node,
        Detail = $"Alert {alert.Number}, {alert.Kind}: {alert.Message}",
    };
}
