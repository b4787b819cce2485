using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Alerts;

/// <param name="Kind">
/// For programs: <c>robotOffline</c>, <c>robotStalled</c>, <c>loadStuck</c>, <c>taskStranded</c>, <c>taskImpossible</c>,
/// <c>pinnedRobotUnavailable</c>, <c>noRobot</c>, <c>longBlockage</c>, <c>loadCutOff</c>, <c>taskCutOff</c>, <c>tasksCutOff</c>,
/// <c>noWayBack</c>, <c>sensorSilent</c> or <c>sensorDisputed</c>, among others. More may be added.
/// </param>
/// <param name="Message">For people, as things stood when it was raised.</param>
/// <param name="ClearedAt">When its cause went away.</param>
internal sealed record AlertView(
    long Id,
    string Kind,
    string Message,
    string? Robot,
    string? Task,
    string? Zone,
    DateTimeOffset RaisedAt,
    DateTimeOffset? AcknowledgedAt,
    string? AcknowledgedBy,
    DateTimeOffset? ClearedAt)
{
    public static AlertView Of(AlertRow row) => new(
        row.Number,
        row.Kind,
        row.Message,
        row.Robot,
        row.Task,
        row.Zone,
        row.RaisedAt,
        row.AcknowledgedAt,
        row.AcknowledgedBy,
        row.ClearedAt);
}
