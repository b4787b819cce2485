namespace Dispatch.Formats.Maps.Rmf;

/// <summary>One fleet's graph in Open-RMF's terms, in metres. Both a nav graph and a building file are read into this shape.</summary>
internal sealed record RmfGraph(string? Name, IReadOnlyList<RmfFloor> Floors);

/// <summary>What Open-RMF calls a level.</summary>
/// <param name="Elevation">0 on every floor of a nav graph, which states no elevations.</param>
internal sealed record RmfFloor(string Name, IReadOnlyList<RmfVertex> Vertices, IReadOnlyList<RmfLane> Lanes, double Elevation = 0)
{
    /// <summary>The shapes of the floor's doors, as far as the file gives them.</summary>
    public IReadOnlyList<RmfDoorway> Doorways { get; init; } = [];
}

/// <summary>A spot that becomes a node.</summary>
/// <param name="Lift">The lift in whose cabin the vertex lies.</param>
/// <param name="IsPassthrough">Robots must not stop here.</param>
/// <param name="HasWorkcell">Something here loads or unloads robots.</param>
internal sealed record RmfVertex(
    double X,
    double Y,
    string? Name = null,
    string? Lift = null,
    bool IsCharger = false,
    bool IsParking = false,
    bool IsPassthrough = false,
    bool HasWorkcell = false)
{
    /// <summary>The options by which a vertex names its workcell.</summary>
    public static IReadOnlyList<string> WorkcellKeys { get; } = ["pickup_dispenser", "dropoff_ingestor", "workcell_name"];
}

/// <summary>A directed lane between two vertices of one floor, which are given by their indices.</summary>
/// <param name="MaxMetresPerSecond">0 if the lane has no speed limit.</param>
internal sealed record RmfLane(int From, int To, string? Door, double MaxMetresPerSecond)
{
    public RmfLane Reversed() => this with { From = To, To = From };
}
