using System.Numerics;

namespace Dispatch.Formats.Maps.Rmf.Buildings;

/// <summary>Finds the door that a lane crosses. Doors are sorted by x, so that a lane is tested only against the doors nearby.</summary>
internal sealed class DoorIndex
{
    private readonly List<Door> doorsByX;
    private readonly double maxWidthInX;

    public DoorIndex(IEnumerable<Door> doors)
    {
        doorsByX = [.. doors.OrderBy(door => door.MinX)];
        maxWidthInX = doorsByX.Select(door => door.WidthInX).DefaultIfEmpty().Max();
    }

    public IEnumerable<Door> All => doorsByX;

    public IEnumerable<string> Names => doorsByX.Select(door => door.Name);

    /// <summary>If the lane crosses several doors, the last in the file counts, as in Open-RMF.</summary>
    public string? NameOfDoorCrossedBy(Complex laneStart, Complex laneEnd)
    {
        // A door that starts to the left of the lane may still reach the lane, so the search starts further left.
        var minX = Math.Min(laneStart.Real, laneEnd.Real) - (2 * maxWidthInX);
        var maxX = Math.Max(laneStart.Real, laneEnd.Real);
        var nearby = doorsByX.Skip(CountDoorsLeftOf(minX)).TakeWhile(door => door.MinX <= maxX);
        var crossed = nearby.Where(door => door.IsCrossedBy(laneStart, laneEnd));
        return crossed.MaxBy(door => door.PlaceInFile)?.Name;
    }

    /// <summary>A binary search for the first door that starts at <paramref name="x"/> or beyond.</summary>
    private int CountDoorsLeftOf(double x)
    {
        var low = 0;
        var high = doorsByX.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (doorsByX[middle].MinX < x)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
