namespace Dispatch.Formats.Maps.Rmf;

/// <summary>One fleet's graph in Open-RMF's terms, in metres.</summary>
internal sealed record RmfGraph(string? Name, IReadOnlyList<RmfFloor> Floors);

internal sealed record RmfFloor(string Name, IReadOnlyList<RmfVertex> Vertices, IReadOnlyList<RmfLane> Lanes, double Elevation = 0);

/// <param name="Lift">The lift whose cabin it lies in.</param>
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
    public static IReadOnlyList<string> WorkcellKeys { get; } = ["pickup_dispenser", "dropoff_ingestor", "workcell_name"];
}

/// <summary>A directed lane between two vertices of one floor, by their indices.</summary>
/// <param name="SpeedLimit">Metres a second; 0 is none.</param>
internal sealed record RmfLane(int From, int To, string? Door = null, double SpeedLimit = 0);
