using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Formats;
using Dispatch.Service.Requests;

namespace Dispatch.Service.Access;

/// <param name="Role">What the key may do.</param>
/// <param name="Id">Its name in the audit trail. Left out, one is made.</param>
/// <param name="Subject">The ward or the robot that it stands for. A robot's key without one is a gateway's, for the whole fleet.</param>
internal sealed record KeyRequest(Role Role, string? Id = null, string? Subject = null) : IRequest<KeyRequest>
{
    public static string Example => """{ "id": "ward-2n-desk", "role": "ward", "subject": "2-north" }""";

    public static KeyRequest Read(JsonFields fields)
    {
        var role = fields.OptionalChoice<Role>("role");
        if (role is null && !fields.HasFault("role"))
        {
            fields.Fault("role", "is missing");
        }

        return new(role ?? Role.Viewer, fields.OptionalText("id"), fields.OptionalText("subject"));
    }
}

/// <param name="Name">A key's id, or the name in a token.</param>
/// <param name="Subject">The ward or the robot that the key stands for.</param>
internal sealed record CallerView(string Name, Role Role, string? Subject)
{
    public static CallerView Of(Caller caller) => new(caller.Name, caller.Role, caller.Subject);
}

internal sealed record KeyView(string Id, Role Role, string? Subject, DateTimeOffset CreatedAt, DateTimeOffset? RevokedAt)
{
    public static KeyView Of(KeyRow key) => new(key.Id, key.Role, key.Subject, key.CreatedAt, key.RevokedAt);
}

/// <param name="Key">The secret to send as <c>Authorization: Bearer KEY</c>. It is shown only this once.</param>
internal sealed record NewKeyView(string Id, Role Role, string? Subject, DateTimeOffset CreatedAt, string Key);

/// <param name="Actor">A key's id, or the name in a token.</param>
/// <param name="Type">What happened, such as <c>task.cancelled</c>.</param>
internal sealed record AuditEntryView(
    long Number, DateTimeOffset At, string? Actor, Role? Role, string Type, string? Task, string? Robot,
    string? Zone, string? Node, string? Detail)
{
    public static AuditEntryView Of(EventRow row) =>
        new(row.Number, row.At, row.Actor, row.ActorRole, row.Type, row.Task, row.Robot, row.Zone, row.Node, row.Detail);
}
