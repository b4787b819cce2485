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

        // A request with a fault is refused, so the role that stands in for a missing one is never used.
        return new KeyRequest(role ?? Role.Viewer, fields.OptionalText("id"), fields.OptionalText("subject"));
    }
}
