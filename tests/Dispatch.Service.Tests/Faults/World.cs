using Dispatch.Planning.Sites;

namespace Dispatch.Service.Tests.Faults;

/// <summary>What is really so, whatever the service believes: the time, the blockages, and where each load lies.</summary>
internal sealed class World(int seed)
{
    /// <summary>A ring with a one-way short cut, and a ward at the end of a corridor that can block.</summary>
    public static Site Site { get; } = new(
        "ring",
        [.. "abcdew".Select((id, i) => new Node($"{id}", "1", i, 0, []))],
        [Link("a", "b"), Link("b", "c"), Link("c", "d"), Link("d", "e"), Link("e", "a"), Link(
            "d", "w"), Link("a", "c") with { OneWay = true }],
        [new Zone("door", ["d~w"], 200, 30), new Zone("lift", ["a~c"])]);

    /// <summary>The last is in no zone.</summary>
    private static readonly string[] Blockable = ["d~w", "a~c", "e~a"];

    public static TimeSpan Tick => TimeSpan.FromSeconds(10);

    /// <summary>The only source of chance in a run.</summary>
    public Random Random { get; } = new(seed);

    public SimulatedClock Clock { get; } = new();

    public DateTimeOffset Now => Clock.GetUtcNow();

    public bool HasFaults { get; set; }

    /// <summary>A planted fault: robots confirm a dropoff before their position has been answered.</summary>
    public bool RobotsAreHasty { get; set; }

    public HashSet<string> BlockedEdges { get; } = [];

    /// <summary>By task, the node where its load lies. A load on a robot is not here.</summary>
    public Dictionary<string, string> Loads { get; } = [];

    public Dictionary<string, int> LoadSizes { get; } = [];

    public List<string> Trace { get; } = [];

    public SortedDictionary<string, int> FaultCounts { get; } = new(StringComparer.Ordinal);

    public bool Chance(double probability) => Random.NextDouble() < probability;

    /// <summary>Decides whether a fault happens now. None does once faults have stopped.</summary>
    public bool Strikes(string fault, double probability)
    {
        if (!HasFaults || !Chance(probability))
        {
            return false;
        }

        Note($"fault: {fault}");
        FaultCounts[fault] = FaultCounts.GetValueOrDefault(fault) + 1;
        return true;
    }

    public void Note(string happening) => Trace.Add($"{Now:HH:mm:ss} {happening}");

    public string AnyNode() => Site.Nodes[Random.Next(Site.Nodes.Count)].Id;

    public void Advance()
    {
        Clock.Advance(Tick);
        foreach (var edge in Blockable)
        {
            if (BlockedEdges.Contains(edge) && (!HasFaults || Chance(0.3)))
            {
                BlockedEdges.Remove(edge);
            }
            else if (Strikes("blockage", 0.06))
            {
                BlockedEdges.Add(edge);
            }
        }
    }

    private static Edge Link(string from, string to) => new($"{from}~{to}", from, to, Tick.TotalSeconds);
}
