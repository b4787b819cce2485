using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Http;

namespace Dispatch.Service.Access;

/// <summary>Keeps a robot's key from acting as another robot, and a sensor's key from acting as any.</summary>
internal static class RobotIdentityCheck
{
    /// <param name="field">Where the request names the robot.</param>
    /// <param name="robot">Null if the request names none.</param>
    public static void RequireMayActAsRobot(this Caller? caller, string field, string? robot)
    {
        if (caller is null || robot is null)
        {
            return;
        }

        if (caller.Role == Role.Sensor)
        {
            throw new ForbiddenException(field, "a sensor's key cannot speak for a robot: leave it out");
        }

        // The subject is the robot that a key was made for. A robot's key without one is a gateway's, which speaks for the whole fleet.
        var isForOneRobot = caller.Role == Role.Robot && caller.Subject is not null;
        if (isForOneRobot && robot != caller.Subject)
        {
            throw new ForbiddenException(field, $"this key acts only as robot '{caller.Subject}'");
        }
    }
}
