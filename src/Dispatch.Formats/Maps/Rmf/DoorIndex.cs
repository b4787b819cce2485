using System.Numerics;

namespace Dispatch.Formats.Maps.Rmf;

/// <summary>Finds the door that a lane crosses. Doors are sorted by x, so that a lane is tested only against those near it.</summary>
internal sealed class DoorIndex
{
    private const double ParallelSine = 1e-9;

    public DoorIndex(IEnumerable<(Complex From, Complex To, string Name)> doors)
    {
        Doors = [.. doors.Select((door, i) => new Door(i, door.From, door.To, door.Name)).OrderBy(door => door.Left)];
        Widest = Doors.Select(door => Math.Abs(door.To.Real - door.From.Real)).DefaultIfEmpty().Max();
    }

    public IEnumerable<string> Names => Doors.Select(door => door.Name);

    private List<Door> Doors { get; }

    private double Widest { get; }

    /// <summary>Of several, the last in the file counts, as in Open-RMF.</summary>
    public string? CrossedBy(Complex from, Complex to)
    {
        var (left, right) = (Math.Min(from.Real, to.Real) - (2 * Widest), Math.Max(from.Real, to.Real));
        var first = ~Doors.BinarySearch(null!, Comparer<Door>.Create((door, _) => door.Left < left ? -1 : 1));
        return Doors.Skip(first).TakeWhile(door => door.Left <= right).Where(door => door.Meets(from, to)).MaxBy(door => door.Order)?.Name;
    }

    private sealed record Door(int Order, Complex From, Complex To, string Name)
    {
        public double Left => Math.Min(From.Real, To.Real);

        public bool Meets(Complex start, Complex end)
        {
            var (lane, leaf, gap) = (end - start, To - From, From - start);
            var area = Cross(lane, leaf);
            return Cross(gap, leaf) / area is >= 0 and <= 1
                && Cross(gap, lane) / area is >= 0 and <= 1
                && Math.Abs(area) > ParallelSine * lane.Magnitude * leaf.Magnitude;
        }

        private static double Cross(Complex a, Complex b) => (a.Real * b.Imaginary) - (a.Imaginary * b.Real);
    }
}
