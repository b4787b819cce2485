using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Reconciling.Alerts;

/// <summary>
/// The identity of an alert: its kind, and the robot, task or zone that it is about. There is at most one active alert for each cause.
/// </summary>
internal sealed record AlertCause(string Kind, string? Robot = null, string? Task = null, string? Zone = null)
{
    public static AlertCause Of(AlertRow alert) => new(alert.Kind, alert.Robot, alert.Task, alert.Zone);

    public IEnumerable<AlertSubject> Subjects() => AlertSubject.Of(Robot, Task, Zone);
}
