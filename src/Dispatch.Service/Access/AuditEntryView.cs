using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Access;

/// <param name="Actor">A key's id, or the name in a token.</param>
/// <param name="Type">What happened, such as <c>task.cancelled</c>.</param>
internal sealed record AuditEntryView(
    long Number,
    DateTimeOffset At,
    string? Actor,
    Role? Role,
    string Type,
    string? Task,
    string? Robot,
    string? Zone,
    string? Node,
    string? Detail)
{
    public static AuditEntryView Of(EventRow row) =>
        new(row.Number, row.At, row.Actor, row.ActorRole, row.Type, row.Task, row.Robot, row.Zone, row.Node, row.Detail);
}
