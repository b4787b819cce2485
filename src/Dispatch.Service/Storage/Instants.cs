namespace Dispatch.Service.Storage;

/// <summary>Between the service's instants and the planner's seconds, which count from the Unix epoch.</summary>
internal static class Instants
{
    /// <summary>Whole milliseconds, so that an instant reads back from either database as it was written.</summary>
    public static DateTimeOffset ToStoredPrecision(this DateTimeOffset instant) =>
        DateTimeOffset.FromUnixTimeMilliseconds(instant.ToUnixTimeMilliseconds());

    public static double ToSeconds(this DateTimeOffset instant) => instant.ToUnixTimeMilliseconds() / 1000.0;

    public static DateTimeOffset FromSeconds(double seconds) =>
        DateTimeOffset.FromUnixTimeMilliseconds(
            (long)Math.Min(Math.Round(seconds * 1000), DateTimeOffset.MaxValue.ToUnixTimeMilliseconds()));
}
