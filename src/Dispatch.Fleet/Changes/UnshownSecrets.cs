namespace Dispatch.Fleet.Changes;

/// <summary>A new key's or webhook's secret may be replaced by a repeat of its request, until it is marked as shown.</summary>
internal static class UnshownSecrets
{
    /// <summary>The mark may fail to be stored although the secret is shown, so the time for a repeat also ends by itself.</summary>
    public static readonly TimeSpan TimeToRepeat = TimeSpan.FromMinutes(15);
}
