using System.Runtime.CompilerServices;
using Dispatch.Planning.Routing;

namespace Dispatch.Planning.Search;

/// <summary>
/// Caches a round's legs, which are the travel times between two nodes. Only the few nodes that the round is about get a row, and they are
/// numbered from 0 as places. Each leg is measured when it is first needed.
/// </summary>
/// <remarks>
/// Each entry carries the number of its round, so that starting a round clears nothing. Reading a leg may write to the table,
/// so several threads may read it only after <see cref="MeasureAll"/>.
/// </remarks>
/// <param name="measure">Gives the leg from one node to another.</param>
/// <param name="savesMemory">
/// For legs that are quick to measure, and rounds that mostly read each once. Only a round that measures very many then keeps any.
/// </param>
internal sealed class LegTable(Func<int, int, Leg> measure, bool savesMemory = false)
{
    private const int SpareEntriesPerRow = 16;
    private const int DestinationsPerStrip = 16;
    private const int MaxLegsNotKept = 30_000;

    private readonly Dictionary<int, int> placeOfNode = [];
    private readonly List<int> nodeOfPlace = [];

    // The legs are kept twice: with a row for each destination, and with a row for each origin.
    private Entry[][] rowsByDestination = [];
    private Entry[][] rowsByOrigin = [];
    private int round;
    private long legsMeasured;

    public int PlaceCount => nodeOfPlace.Count;

    /// <summary>The leg from one place to another. This is quickest in a loop that keeps to one destination.</summary>
    public Leg this[int from, int to]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            // The unsigned comparison lets the compiler drop its own bounds check.
            var row = rowsByDestination[to];
            if ((uint)from < (uint)row.Length && row[from].Round == round)
            {
                return row[from].Leg;
            }

            return MeasureAndStore(from, to);
        }
    }

    /// <param name="isSearched">Whether rounds search for better schedules, and so read the same legs again and again.</param>
    public static LegTable For(OnlineGraph graph, bool isSearched) =>
        new(graph.LegBetween, savesMemory: graph is HierarchyGraph && !isSearched);

    /// <summary>The same leg as the indexer gives, for a loop that keeps to one origin, whose row then stays in the CPU's cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Leg FromSameOrigin(int from, int to)
    {
        var row = rowsByOrigin[from];
        if ((uint)to < (uint)row.Length && row[to].Round == round)
        {
            return row[to].Leg;
        }

        return CopyToOriginRow(from, to);
    }

    /// <summary>Forgets all places and legs.</summary>
    public void StartRound()
    {
        round++;
        placeOfNode.Clear();
        nodeOfPlace.Clear();
        legsMeasured = 0;
        if (savesMemory)
        {
            Array.Fill(rowsByDestination, []);
        }
    }

    /// <summary>A node's place. A node that is new to this round gets the next number.</summary>
    public int PlaceOf(int node)
    {
        if (placeOfNode.TryGetValue(node, out var place))
        {
            return place;
        }

        place = PlaceCount;
        placeOfNode.Add(node, place);
        nodeOfPlace.Add(node);
        if (PlaceCount > rowsByDestination.Length)
        {
            var emptyRows = Enumerable.Repeat(Array.Empty<Entry>(), PlaceCount);
            rowsByDestination = [.. rowsByDestination, .. emptyRows];
            rowsByOrigin = [.. rowsByOrigin, .. emptyRows];
        }

        return place;
    }

    /// <summary>Measures the leg between every pair of places, or stops short if the time is up.</summary>
    public void MeasureAll(CancellationToken timeIsUp)
    {
        // Taking a few destinations at a time keeps the writes to both copies of the table close together in memory.
        for (var first = 0; first < PlaceCount && !timeIsUp.IsCancellationRequested; first += DestinationsPerStrip)
        {
            var end = Math.Min(first + DestinationsPerStrip, PlaceCount);
            for (var from = 0; from < PlaceCount; from++)
            {
                var row = GrowToFit(ref rowsByOrigin[from]);
                for (var to = first; to < end; to++)
                {
                    row[to] = new Entry(this[from, to], round);
                }
            }
        }
    }

    private Entry[] GrowToFit(ref Entry[] row)
    {
        if (row.Length < PlaceCount)
        {
            // A flood of tasks adds places one by one, and each copy of a row leaves garbage behind.
            var spareEntries = savesMemory ? PlaceCount / 2 : SpareEntriesPerRow;
            Array.Resize(ref row, PlaceCount + spareEntries);
        }

        return row;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Leg MeasureAndStore(int from, int to)
    {
        var leg = measure(nodeOfPlace[from], nodeOfPlace[to]);
        legsMeasured++;
        if (!savesMemory || legsMeasured > MaxLegsNotKept)
        {
            var row = GrowToFit(ref rowsByDestination[to]);
            row[from] = new Entry(leg, round);
        }

        return leg;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Leg CopyToOriginRow(int from, int to)
    {
        var leg = this[from, to];
        if (!savesMemory)
        {
            var row = GrowToFit(ref rowsByOrigin[from]);
            row[to] = new Entry(leg, round);
        }

        return leg;
    }

    /// <summary>A leg, and the round that it was measured in.</summary>
    private readonly record struct Entry(Leg Leg, int Round);
}
