using System.Text.Json.Serialization;
using Dispatch.Planning.Sites;

namespace Dispatch.Service.Sites;

/// <summary>A site as it has just been stored.</summary>
/// <param name="AllowUnlinkedFloors">Accepts floors with no edge between them, which is otherwise taken for a forgotten lift.</param>
internal sealed record StoredSiteView(
    string Name, IReadOnlyList<Node> Nodes, IReadOnlyList<Edge> Edges, IReadOnlyList<Zone> Zones, bool AllowUnlinkedFloors = false)
{
    /// <summary>The IANA time zone in which zones learn their time of day. Absent for UTC.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? TimeZone { get; init; }

    /// <summary>Names the fields of the request that Dispatch does not use. Absent if there are none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Warnings { get; init; }

    public static StoredSiteView Of(Site site, IReadOnlyList<string> warnings) =>
        new(site.Name, site.Nodes, site.Edges, site.Zones, site.AllowUnlinkedFloors)
        {
            TimeZone = site.TimeZone,
            Warnings = warnings.Count > 0 ? warnings : null,
        };
}
