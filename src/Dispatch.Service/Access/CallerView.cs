using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Access;

/// <param name="Name">A key's id, or the name in a token.</param>
/// <param name="Subject">The ward or the robot that the key stands for.</param>
internal sealed record CallerView(string Name, Role Role, string? Subject)
{
    public static CallerView Of(Caller caller) => new(caller.Name, caller.Role, caller.Subject);
}
