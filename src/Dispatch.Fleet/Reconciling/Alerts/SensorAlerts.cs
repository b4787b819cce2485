using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Reconciling.Alerts;

/// <summary>The alerts about a zone's sensor that has fallen silent, or that keeps saying what robots do not see.</summary>
internal static class SensorAlerts
{
    // A briefer dispute may be two reports that crossed, or a bed that the sensor cannot see.
    private static readonly TimeSpan LongDispute = TimeSpan.FromMinutes(10);

    public static void Find(AlertFindings findings, string zone)
    {
        var row = findings.State.FindZoneRow(zone);
        if (row?.Sensor is not { } sensor || findings.State.Graph?.FindZone(zone) is null)
        {
            return;
        }

        if (sensor.Silent)
        {
            findings.Add(
                new AlertCause("sensorSilent", Zone: zone),
                $"The sensor of '{zone}' has been silent since {sensor.HeardAt:u}. Check its power and its network.");
        }
        else if (row.SeenAt - sensor.DisputedSince >= LongDispute)
        {
            var said = sensor.Blocked ? "blocked" : "free";
            findings.Add(
                new AlertCause("sensorDisputed", Zone: zone),
                $"The sensor of '{zone}' says {said}, but others have seen otherwise since {sensor.DisputedSince:u}. It may be stuck.");
        }
    }
}
