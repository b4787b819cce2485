using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Zones;

internal enum SensorState
{
    Believed,
    Disputed,
    Silent,
}

/// <summary>The sensor that has promised to report each change of a zone.</summary>
/// <param name="State">
/// Believed while its promise holds; disputed while a newer observation says otherwise; silent once its promise has run out.
/// </param>
/// <param name="Blocked">What it last said.</param>
/// <param name="HeardAt">When it last reported.</param>
/// <param name="AliveUntil">When its promise runs out, unless it reports again.</param>
internal sealed record SensorView(SensorState State, bool Blocked, DateTimeOffset HeardAt, DateTimeOffset AliveUntil)
{
    public static SensorView? Of(ZoneRow row, DateTimeOffset now)
    {
        if (row.Sensor is not { } sensor)
        {
            return null;
        }

        return new SensorView(StateOf(row, sensor, now), sensor.Blocked, sensor.HeardAt, sensor.AliveUntil());
    }

    private static SensorState StateOf(ZoneRow row, SensorWatch sensor, DateTimeOffset now)
    {
        if (!sensor.IsAliveAt(now))
        {
            return SensorState.Silent;
        }

        return row.IsWatchedAt(now) ? SensorState.Believed : SensorState.Disputed;
    }
}
