using System.Runtime.CompilerServices;

namespace Dispatch.Planning.Search;

/// <summary>A trip between two places: the part that is certain, and the expected value of the part that is not.</summary>
internal readonly record struct Leg(float DriveSeconds, float WaitSeconds)
{
    public float Seconds => DriveSeconds + WaitSeconds;
}

/// <summary>The legs between the few nodes that a round is about, called places. Each leg is measured when it is first needed.</summary>
/// <remarks>Entries carry their round's number, so that starting a round clears nothing. Once filled, it may be read by many threads.</remarks>
internal sealed class LegTable(Func<int, int, Leg> measure)
{
    private readonly Dictionary<int, int> placeOfNode = [];
    private readonly List<int> nodes = [];
    private Entry[][] columns = [];
    private int round;

    public int PlaceCount => nodes.Count;

    public Leg this[int from, int to]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var column = columns[to];
            return (uint)from < (uint)column.Length && column[from].Round == round ? column[from].Leg : Measure(from, to);
        }
    }

    public void StartRound()
    {
        round++;
        placeOfNode.Clear();
        nodes.Clear();
    }

    public int PlaceOf(int node)
    {
        if (placeOfNode.TryAdd(node, nodes.Count))
        {
            nodes.Add(node);
            if (nodes.Count > columns.Length)
            {
                columns = [.. columns, .. Enumerable.Repeat(Array.Empty<Entry>(), nodes.Count)];
            }
        }

        return placeOfNode[node];
    }

    public void Fill()
    {
        for (var to = 0; to < nodes.Count; to++)
        {
            for (var from = 0; from < nodes.Count; from++)
            {
                _ = this[from, to];
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Leg Measure(int from, int to)
    {
        if (columns[to].Length < nodes.Count)
        {
            Array.Resize(ref columns[to], nodes.Count + 16);
        }

        return (columns[to][from] = new Entry(measure(nodes[from], nodes[to]), round)).Leg;
    }

    private readonly record struct Entry(Leg Leg, int Round);
}
