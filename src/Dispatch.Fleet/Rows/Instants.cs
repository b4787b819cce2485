namespace Dispatch.Fleet.Rows;

/// <summary>Converts between the instants in rows and the planner's seconds, which count from the Unix epoch.</summary>
internal static class Instants
{
    private static readonly long MaxMilliseconds = DateTimeOffset.MaxValue.ToUnixTimeMilliseconds();

    /// <summary>Cuts an instant to whole milliseconds, so that it reads back from either database as it was written.</summary>
    public static DateTimeOffset ToStoredPrecision(this DateTimeOffset instant) =>
        DateTimeOffset.FromUnixTimeMilliseconds(instant.ToUnixTimeMilliseconds());

    public static double ToSeconds(this DateTimeOffset instant) => instant.ToUnixTimeMilliseconds() / 1000.0;

    public static DateTimeOffset FromSeconds(double seconds)
    {
        var milliseconds = Math.Min(Math.Round(seconds * 1000), MaxMilliseconds);
        return DateTimeOffset.FromUnixTimeMilliseconds((long)milliseconds);
    }

    public static DateTimeOffset Later(DateTimeOffset first, DateTimeOffset second) => first > second ? first : second;

    public static DateTimeOffset Earlier(DateTimeOffset first, DateTimeOffset second) => first < second ? first : second;
}
