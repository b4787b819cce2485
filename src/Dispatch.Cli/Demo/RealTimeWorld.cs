using Dispatch.Formats.Scenarios;
using Dispatch.Planning.Sites;
using Dispatch.Simulation.World;

namespace Dispatch.Cli.Demo;

/// <summary>The simulator's world, kept up with the wall clock. It narrates each blockage's start and end.</summary>
/// <remarks>The service learns of a blockage only through what the robots report.</remarks>
internal sealed class RealTimeWorld(Site site, Narrator narrator)
{
    private const double MaxBlockageSeconds = TimeSpan.SecondsPerDay;

    private readonly SimulatedWorld world = new(BlockableSite.WithEveryEdgeInAZone(site));

    // The zones that have been narrated as blocked, and not yet as clear.
    private readonly List<int> blockedZones = [];
    private readonly HashSet<int> zonesEverBlocked = [];

    /// <summary>The site, with a zone of its own for each edge that is in none.</summary>
    public SiteGraph Graph => world.Site;

    /// <summary>False until the first delivery has been made, so that nothing gets in its way.</summary>
    public bool MayBlock => narrator.HasTold(Topic.Delivered);

    public RobotBody AddRobot(ScenarioRobot spec) => world.AddRobot(spec);

    /// <summary>Moves the world on to the present. Blockages end, and batteries empty and fill.</summary>
    public void CatchUp()
    {
        world.AdvanceTo(narrator.Elapsed.TotalSeconds);
        var clearedZones = blockedZones.FindAll(zone => !world.Blockages.IsBlocked(zone));
        foreach (var zone in clearedZones)
        {
            blockedZones.Remove(zone);
            narrator.Tell(Topic.Clear, $"{ZoneAt(zone).Id} is clear again");
        }
    }

    /// <summary>Blocks a zone from now until a whole second of the demo's time, unless it is blocked already.</summary>
    public void Block(Zone zone, double seconds)
    {
        CatchUp();
        if (IsBlocked(zone))
        {
            return;
        }

        // A blockage that the demo stages starts as a robot sets off. With an exact length it would often end just as that robot
        // reaches a later node, and the narration would depend on which came first.
        var untilSeconds = Math.Ceiling(world.NowSeconds + Math.Min(seconds, MaxBlockageSeconds));
        var index = Graph.ZoneIndex[zone.Id];
        world.Blockages.Add(index, world.NowSeconds, untilSeconds);
        blockedZones.Add(index);
        zonesEverBlocked.Add(index);
        narrator.Tell(Topic.Blocked, $"{zone.Id} is blocked; the service won't know until a robot sees it");
    }

    public bool IsBlocked(Zone zone) => world.Blockages.IsBlocked(Graph.ZoneIndex[zone.Id]);

    public bool IsBlocked(string edgeId) => ZoneBlocking(edgeId) is not null;

    /// <summary>Null if the edge is free.</summary>
    public Zone? ZoneBlocking(string edgeId)
    {
        if (Graph.EdgeIndex.TryGetValue(edgeId, out var edge) && world.Blockages.ZoneBlocking(edge) is { } zone)
        {
            return ZoneAt(zone);
        }

        return null;
    }

    /// <summary>The edge's first zone. Null for an edge that was added to the service's site after the demo started.</summary>
    public Zone? ZoneOf(string edgeId)
    {
        if (!Graph.EdgeIndex.TryGetValue(edgeId, out var edge))
        {
            return null;
        }

        return ZoneAt(Graph.ZonesOf(edge)[0]);
    }

    /// <summary>Whether the zone is the site's own, or a single edge that has been blocked before. Robots watch only those.</summary>
    public bool IsKnownToBlock(Zone zone)
    {
        var index = Graph.ZoneIndex[zone.Id];
        return index < site.Zones.Count || zonesEverBlocked.Contains(index);
    }

    /// <summary>What a robot sees where it stands: one edge at its node for each zone that is known to block.</summary>
    public List<ZoneSighting> LookAround(RobotBody robot)
    {
        List<ZoneSighting> sightings = [];
        foreach (var index in robot.ZonesInSight)
        {
            var zone = ZoneAt(index);
            if (IsKnownToBlock(zone))
            {
                var edgeId = zone.Edges.First(id => Touches(id, robot.Node));
                var isInSeveralZones = Graph.ZonesOf(Graph.EdgeIndex[edgeId]).Length > 1;
                sightings.Add(new ZoneSighting(zone, edgeId, isInSeveralZones));
            }
        }

        return sightings;
    }

    private bool Touches(string edgeId, int node)
    {
        var (from, to) = Graph.EndsOf(Graph.EdgeIndex[edgeId]);
        return from == node || to == node;
    }

    private Zone ZoneAt(int index) => Graph.Site.Zones[index];
}

/// <summary>A zone that a robot can see, and the zone's edge at the robot's node.</summary>
internal sealed record ZoneSighting(Zone Zone, string EdgeId, bool EdgeIsInSeveralZones);
