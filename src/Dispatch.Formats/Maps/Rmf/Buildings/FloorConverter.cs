using Dispatch.Planning;

namespace Dispatch.Formats.Maps.Rmf.Buildings;

/// <summary>Turns one floor of a building file into the floor that Open-RMF's generator would write in a nav graph.</summary>
/// <remarks>Vertices and lanes are numbered as the generator numbers them, so that both files give the same ids.</remarks>
internal sealed class FloorConverter(BuildingFloor floor, PointTransform toMetres, List<LiftShaft> shafts, Building building)
{
    private static readonly string[] LaneKeys = ["graph_idx", "bidirectional", "speed_limit"];

    private readonly DoorIndex doors = new(floor.Doors());
    private readonly double elevation = floor.Elevation();
    private readonly HashSet<string> liftsWithNoDoorHere = [];

    // The key is a vertex's index in the building file. The vertex's place in this order is its index in the nav graph.
    private readonly OrderedDictionary<int, RmfVertex> usedVertices = [];

    public RmfFloor Convert(IEnumerable<Segment> drawnLanes)
    {
        List<RmfLane> lanes = [];
        foreach (var drawn in drawnLanes)
        {
            building.UnusedKeys.AddAllBut(LaneKeys, drawn.Params.Values(), "lanes");
            var door = doors.NameOfDoorCrossedBy(floor.PointOfVertex(drawn.From), floor.PointOfVertex(drawn.To));
            var from = AddVertexIfNew(drawn.From);
            var to = AddVertexIfNew(drawn.To);
            var speedLimit = drawn.Params.OptionalNumber("speed_limit") ?? 0;
            var lane = new RmfLane(from, to, door, speedLimit);
            lanes.Add(lane);
            if (drawn.Params.Flag("bidirectional"))
            {
                lanes.Add(lane.Reversed());
            }
        }

        var usedDoors = lanes.Select(lane => lane.Door).OfType<string>();
        var onFloor = $"on floor {Printable.Quote(floor.Name)}";
        building.Log.AddNoteListing($"Left out doors {onFloor} that are on no lane", doors.Names.Except(usedDoors));
        building.Log.AddWarningListing($"These lifts stop {onFloor}, though their level_doors do not name it", liftsWithNoDoorHere);
        if (lanes.Exists(lane => lane.MaxMetresPerSecond < 0))
        {
            building.Log.Warnings.Add($"Took a speed_limit below 0 as no limit, {onFloor}.");
        }

        var doorways = doors.All.Select(door => new RmfDoorway(door.Name, toMetres(door.From), toMetres(door.To)));
        return new RmfFloor(floor.Name, [.. usedVertices.Values], lanes, elevation) { Doorways = [.. doorways] };
    }

    /// <returns>The vertex's index in the nav graph.</returns>
    private int AddVertexIfNew(int indexInFile)
    {
        if (!usedVertices.ContainsKey(indexInFile))
        {
            var metres = toMetres(floor.PointOfVertex(indexInFile));
            var lift = shafts.Find(shaft => shaft.Contains(metres, elevation));
            if (lift is not null && !lift.FloorsWithDoors.Contains(floor.Name))
            {
                liftsWithNoDoorHere.Add(lift.Name);
            }

            usedVertices.Add(indexInFile, floor.ReadVertex(indexInFile, metres, lift?.Name));
        }

        return usedVertices.IndexOf(indexInFile);
    }
}
