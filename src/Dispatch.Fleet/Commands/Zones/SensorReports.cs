using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Commands.Zones;

/// <summary>Keeps track of the sensors that have promised to report each change of their zones.</summary>
internal static class SensorReports
{
    /// <summary>Records a sensor's report, which renews its promise. Does nothing if the sensor has made a newer one.</summary>
    /// <param name="watchSeconds">How long the promise holds; 0 withdraws it.</param>
    public static void Record(FleetDraft draft, Zone zone, Sighting sighting, double watchSeconds)
    {
        var at = Instants.FromSeconds(sighting.AtSeconds);
        var row = draft.State.ZoneRowOf(zone.Id);
        if (row.Sensor?.HeardAt > at)
        {
            return;
        }

        var sensor = Renewed(row.Sensor, sighting.Blocked, at, watchSeconds);

        // A stuck sensor goes on repeating itself. That shows it to be alive, but must not override what others have seen.
        var isOverruled = sensor?.DisputedSince is not null;
        var isOvertaken = row.SeenAt > at;
        var after = row;
        if (!isOverruled && !isOvertaken)
        {
            // This holds in a closure too, since the sensor will not report the change again when the zone reopens.
            after = Sightings.WithSighting(draft, zone, row, sighting);
        }

        Sightings.Store(draft, row, after with { Sensor = sensor }, robot: null);
    }

    /// <summary>Marks each sensor whose promise has run out, so that staff are alerted.</summary>
    /// <param name="listeningSince">Since when the service has been able to hear sensors. No silence is counted from before then.</param>
    public static void MarkSilent(FleetDraft draft, DateTimeOffset listeningSince)
    {
        foreach (var (_, row) in draft.State.Zones)
        {
            if (row.Sensor is not { Silent: false } sensor)
            {
                continue;
            }

            var silence = draft.Now - Instants.Later(sensor.HeardAt, listeningSince);
            if (silence.TotalSeconds > sensor.WatchSeconds)
            {
                draft.Put(row with { Sensor = sensor with { Silent = true } });
            }
        }
    }

    private static SensorWatch? Renewed(SensorWatch? old, bool blocked, DateTimeOffset at, double watchSeconds)
    {
        if (watchSeconds == 0)
        {
            return null;
        }

        // A sensor that was disputed stays so while it says the same, even after a silence.
        if (old is not null && old.Blocked == blocked && (old.IsAliveAt(at) || old.DisputedSince is not null))
        {
            return old with { HeardAt = at, WatchSeconds = watchSeconds, Silent = false };
        }

        return new SensorWatch(blocked, at, watchSeconds) { ConfirmedAt = at };
    }
}
