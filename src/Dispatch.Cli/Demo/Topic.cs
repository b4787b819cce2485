namespace Dispatch.Cli.Demo;

/// <summary>What a line of the demo's narration is about. The name is printed before the line, in lower case.</summary>
internal enum Topic
{
    Task,
    Pickup,
    Delivered,
    Returned,
    Blocked,
    Clear,
    Seen,
    Wait,
    Onward,
    Detour,
    Replan,
    Charging,
    Refused,
}
