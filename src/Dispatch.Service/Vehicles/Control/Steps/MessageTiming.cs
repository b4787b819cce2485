namespace Dispatch.Service.Vehicles.Control.Steps;

/// <summary>How long to wait for messages, any of which may be lost or late.</summary>
internal static class MessageTiming
{
    /// <summary>Vehicles acknowledge nothing, so a message is sent again if their state does not show it after this long.</summary>
    public static readonly TimeSpan RepeatAfter = TimeSpan.FromSeconds(2);

    /// <summary>A message that has not arrived after this long is taken to be lost.</summary>
    public static readonly TimeSpan MaxDelay = TimeSpan.FromSeconds(10);

    public static TimeSpan Min(TimeSpan first, TimeSpan second) => first < second ? first : second;
}
