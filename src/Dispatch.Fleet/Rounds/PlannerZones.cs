using System.Collections.Immutable;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Estimation;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Rounds;

/// <summary>Makes the planner's beliefs about the zones of one site, and keeps those that still hold for the next round.</summary>
internal sealed class PlannerZones(SiteGraph graph, FleetSettings settings)
{
    private readonly List<int> zonesWithSensors = [];
    private ImmutableDictionary<string, ZoneRow>? rows;
    private ShapePool? shapes;
    private int? hourOfWeek;
    private ZoneBelief[] beliefs = [];

    public ZoneBelief[] At(FleetState state, DateTimeOffset now)
    {
        var presentHour = settings.HourToPlanFor(graph, now);
        if (rows != state.Zones || hourOfWeek != presentHour)
        {
            hourOfWeek = presentHour;
            Rebuild(state, now);
        }
        else if (zonesWithSensors.Count > 0)
        {
            // What a sensor's silence says changes with the time. Earlier snapshots still hold the old array.
            beliefs = [.. beliefs];
            foreach (var zone in zonesWithSensors)
            {
                beliefs[zone] = state.BeliefAbout(graph.Site.Zones[zone], now, shapes, hourOfWeek);
            }
        }

        return beliefs;
    }

    private void Rebuild(FleetState state, DateTimeOffset now)
    {
        // With this option, the planner expects a blockage that has lasted long to last longer, going by the lengths of earlier ones.
        var remembers = settings.Planner is { Policy: Policy.Adaptive, Adaptive.Remembers: true };
        shapes = remembers ? state.SiteShapes() : null;
        rows = state.Zones;
        beliefs = new ZoneBelief[graph.ZoneCount];
        zonesWithSensors.Clear();
        for (var index = 0; index < beliefs.Length; index++)
        {
            var zone = graph.Site.Zones[index];
            beliefs[index] = state.BeliefAbout(zone, now, shapes, hourOfWeek);
            if (state.FindZoneRow(zone.Id)?.Sensor is not null)
            {
                zonesWithSensors.Add(index);
            }
        }
    }
}
