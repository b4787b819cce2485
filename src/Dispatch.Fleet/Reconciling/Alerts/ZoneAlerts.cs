using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Reconciling.Alerts;

/// <summary>The alert about a zone that has been blocked for long while deliveries wait for it.</summary>
internal static class ZoneAlerts
{
    private static readonly TimeSpan LongBlockage = TimeSpan.FromMinutes(10);

    public static void Find(AlertFindings findings, string zone)
    {
        var blockedSince = findings.State.FindZoneRow(zone)?.FirstSeenBlocked();
        var hasLastedLong = blockedSince is not null && findings.Now - blockedSince >= LongBlockage;
        if (hasLastedLong && HoldsUpADelivery(findings.State, zone, findings.Now))
        {
            findings.Add(
                new AlertCause("longBlockage", Zone: zone),
                $"'{zone}' has been blocked since {blockedSince:u}, and deliveries wait for it.");
        }
    }

    private static bool HoldsUpADelivery(FleetState state, string zone, DateTimeOffset now)
    {
        var blockedEdges = state.EdgesOfZone(zone).Where(edge => state.BlockingZone(edge, now)?.Id == zone);
        var routes = blockedEdges.SelectMany(edge => state.RobotsByNextEdge[edge]).Select(robot => state.Robots[robot].Route);

        // Staff know of a closure already.
        return routes.Any(route => route.State == RouteState.Waiting && route.HasActions() && !route.Steps[1].Closed);
    }
}
