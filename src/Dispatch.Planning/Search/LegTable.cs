using System.Runtime.CompilerServices;
using Dispatch.Planning.Routing;

namespace Dispatch.Planning.Search;

/// <summary>The legs between the few nodes that a round is about, called places. Each leg is measured when it is first needed.</summary>
/// <remarks>
/// Entries carry their round's number, so that starting a round clears nothing. Once filled, it may be read by many threads.
/// </remarks>
internal sealed class LegTable(Func<int, int, Leg> measure)
{
    private readonly Dictionary<int, int> placeOfNode = [];
    private readonly List<int> nodes = [];
    private Entry[][] legsTo = [];
    private Entry[][] legsFrom = [];
    private int round;

    public int PlaceCount => nodes.Count;

    public Leg this[int from, int to]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => legsTo[to] is var line && (uint)from < (uint)line.Length && line[from].Round == round ? line[from].Leg : Measure(from, to);
    }

    /// <summary>The same leg from a copy laid out by origin, which stays in the processor's cache over many destinations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Leg Onward(int from, int to) =>
        legsFrom[from] is var line && (uint)to < (uint)line.Length && line[to].Round == round ? line[to].Leg : Copy(from, to);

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
            if (nodes.Count > legsTo.Length)
            {
                var more = Enumerable.Repeat(Array.Empty<Entry>(), nodes.Count);
                (legsTo, legsFrom) = ([.. legsTo, .. more], [.. legsFrom, .. more]);
            }
        }

        return placeOfNode[node];
    }

    /// <summary>Stops short if the time is up.</summary>
    public void Fill(CancellationToken timeIsUp)
    {
        // A strip of destinations at a time, so that both layouts are written in runs.
        const int Strip = 16;
        for (var first = 0; first < nodes.Count && !timeIsUp.IsCancellationRequested; first += Strip)
        {
            for (var from = 0; from < nodes.Count; from++)
            {
                var line = Reserve(ref legsFrom[from]);
                for (var to = first; to < Math.Min(first + Strip, nodes.Count); to++)
                {
                    line[to] = new Entry(this[from, to], round);
                }
            }
        }
    }

    private Entry[] Reserve(ref Entry[] line)
    {
        if (line.Length < nodes.Count)
        {
            Array.Resize(ref line, nodes.Count + 16);
        }

        return line;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Leg Measure(int from, int to) => (Reserve(ref legsTo[to])[from] = new Entry(measure(nodes[from], nodes[to]), round)).Leg;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Leg Copy(int from, int to) => (Reserve(ref legsFrom[from])[to] = new Entry(this[from, to], round)).Leg;

    private readonly record struct Entry(Leg Leg, int Round);
}
