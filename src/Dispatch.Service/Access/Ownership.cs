using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Http;

namespace Dispatch.Service.Access;

/// <summary>What a key that stands for one robot, or a sensor's key, is confined to.</summary>
internal static class Ownership
{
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
