using Dispatch.Service.Http;
using Dispatch.Service.Tasks;

namespace Dispatch.Service.Access;

/// <summary>What a key that stands for one robot or one ward is confined to.</summary>
internal static class Ownership
{
    /// <summary>The ward that the caller is confined to, if any.</summary>
    public static string? OwnWard(this Caller? caller) => caller is { Role: Role.Ward } ? caller.Subject : null;

    public static bool MaySee(this Caller? caller, TaskRow task) => caller is not { Role: Role.Ward } || task.Ward == caller.Subject;

    /// <param name="field">Where the request names the robot.</param>
    public static void RequireActsAs(this Caller? caller, string field, string? robot)
    {
        switch (caller)
        {
            case { Role: Role.Robot, Subject: { } own } when robot is not null && robot != own:
                throw new ForbiddenException(field, $"this key acts only as robot '{own}'");
            case { Role: Role.Sensor } when robot is not null:
                throw new ForbiddenException(field, "a sensor's key cannot speak for a robot: leave it out");
        }
    }
}
