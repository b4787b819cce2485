using System.Text.Json.Serialization;

namespace Dispatch.Planning.Sites;

/// <summary>The map that robots drive on.</summary>
/// <param name="AllowUnlinkedFloors">Accepts floors with no edge between them, which is otherwise taken for a forgotten lift.</param>
public sealed record Site(
    string Name,
    IReadOnlyList<Node> Nodes,
    IReadOnlyList<Edge> Edges,
    IReadOnlyList<Zone> Zones,
    bool AllowUnlinkedFloors = false)
{
    /// <summary>The IANA time zone in which zones learn their time of day and week; null for UTC.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    internal string? TimeZone { get; init; }
}

/// <summary>A place where a robot can be.</summary>
/// <param name="X">Metres.</param>
/// <param name="Y">Metres.</param>
/// <param name="Tags">Any of <c>station</c>, <c>hub</c>, <c>parking</c> and <c>charger</c>.</param>
public sealed record Node(string Id, string Floor, double X, double Y, IReadOnlyList<string> Tags);

/// <summary>A corridor, doorway or lift ride between two nodes.</summary>
/// <param name="TravelSeconds">The time to drive it when nothing is in the way.</param>
/// <param name="OneWay">Whether it may only be driven from <c>from</c> to <c>to</c>.</param>
public sealed record Edge(string Id, string From, string To, double TravelSeconds, bool OneWay = false);

/// <summary>Edges that block and clear together.</summary>
/// <param name="MeanFreeSeconds">The mean time from clearing to the next blockage, where it is known.</param>
/// <param name="MeanBlockedSeconds">The mean length of a blockage, where it is known.</param>
public sealed record Zone(string Id, IReadOnlyList<string> Edges, double? MeanFreeSeconds = null, double? MeanBlockedSeconds = null);

/// <summary>The tags that have a meaning on a <see cref="Node"/>.</summary>
public static class NodeTags
{
    public const string Station = "station";
    public const string Hub = "hub";
    public const string Parking = "parking";
    public const string Charger = "charger";

    /// <summary>Marks a lift's cabin, a doorway or any other node where a robot would be in people's way if it stayed.</summary>
    internal const string NoWaiting = "no-waiting";
}
