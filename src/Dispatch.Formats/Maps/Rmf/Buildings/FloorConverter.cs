using Dispatch.Formats.Maps.Conversion;
using Dispatch.Planning;

namespace Dispatch.Formats.Maps.Rmf.Buildings;

/// <summary>Turns one floor of a building file into the floor that Open-RMF's generator would write in a nav graph.</summary>
/// <remarks>Vertices and lanes are numbered as the generator numbers them, so that both files give the same ids.</remarks>
internal sealed class FloorConverter(BuildingFloor floor, PointTransform toMetres, List<LiftShaft> shafts, ImportLog log)
{
    private readonly DoorIndex doors = new(floor.Doors());
    private readonly double elevation = floor.Elevation();

    // The key is a vertex's index in the building file. The vertex's place in this order is its index in the nav graph.
    private readonly OrderedDictionary<int, RmfVertex> usedVertices = [];

    public RmfFloor Convert(IEnumerable<Segment> drawnLanes)
    {
        List<RmfLane> lanes = [];
        foreach (var drawn in drawnLanes)
        {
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
        log.AddNoteListing($"Left out doors on floor {Printable.Quote(floor.Name)} that are on no lane", doors.Names.Except(usedDoors));
        return new RmfFloor(floor.Name, [.. usedVertices.Values], lanes, elevation);
    }

    /// <returns>The vertex's index in the nav graph.</returns>
    private int AddVertexIfNew(int indexInFile)
    {
        if (!usedVertices.ContainsKey(indexInFile))
        {
            var metres = toMetres(floor.PointOfVertex(indexInFile));
            var lift = shafts.Find(shaft => shaft.Contains(metres, elevation));
            usedVertices.Add(indexInFile, floor.ReadVertex(indexInFile, metres, lift?.Name));
        }

        return usedVertices.IndexOf(indexInFile);
    }
}
