using System.Numerics;

namespace Dispatch.Formats.Maps.Rmf.Buildings;

/// <summary>A door as a building file draws it: a line across the doorway, in the file's coordinates.</summary>
internal sealed record Door(string Name, Complex From, Complex To, int PlaceInFile)
{
    // A lane whose angle with the door has a smaller sine runs along the door, and not through it.
    private const double MinCrossingSine = 1e-9;

    public double MinX => Math.Min(From.Real, To.Real);

    public double WidthInX => Math.Abs(To.Real - From.Real);

    /// <summary>The usual test for the intersection of two line segments, by cross products.</summary>
    public bool IsCrossedBy(Complex laneStart, Complex laneEnd)
    {
        var lane = laneEnd - laneStart;
        var door = To - From;
        var laneToDoor = From - laneStart;
        var area = Cross(lane, door);
        var shareOfLane = Cross(laneToDoor, door) / area;
        var shareOfDoor = Cross(laneToDoor, lane) / area;

        var segmentsMeet = shareOfLane is >= 0 and <= 1 && shareOfDoor is >= 0 and <= 1;
        return segmentsMeet && Math.Abs(area) > MinCrossingSine * lane.Magnitude * door.Magnitude;
    }

    private static double Cross(Complex a, Complex b) => (a.Real * b.Imaginary) - (a.Imaginary * b.Real);
}
