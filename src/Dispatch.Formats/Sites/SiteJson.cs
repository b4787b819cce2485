using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Sites;

/// <summary>Dispatch's own site format.</summary>
public static class SiteJson
{
    internal static readonly string[] KnownTags = [NodeTags.Station, NodeTags.Hub, NodeTags.Parking, NodeTags.Charger];

    private static readonly JsonSerializerOptions Compact = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    /// <exception cref="InvalidInputException">The bytes are not a valid site.</exception>
    public static Site Read(ReadOnlyMemory<byte> bytes) => JsonFields.Read(bytes, Read);

    /// <summary>Records the faults of its shape and those against <see cref="SiteRules"/> together.</summary>
    public static Site Read(JsonFields fields)
    {
        var site = new Site(
            fields.Text("name"),
            fields.List("nodes", ReadNode),
            fields.List("edges", ReadEdge),
            fields.OptionalList("zones", ReadZone),
            fields.OptionalFlag("allowUnlinkedFloors") ?? false);

        // What could not be read is a placeholder, so a rule that rests on it would only repeat the fault.
        bool Unread(string list, int count, string field) =>
            fields.HasFault(list) && (count == 0 || Enumerable.Range(0, count).Any(i => fields.HasFault($"{list}[{i}].{field}")));
        var nodeIdsUnread = Unread("nodes", site.Nodes.Count, "id");
        var edgeIdsUnread = Unread("edges", site.Edges.Count, "id");
        var linksUnread = nodeIdsUnread || Unread("nodes", site.Nodes.Count, "floor")
            || Unread("edges", site.Edges.Count, "from") || Unread("edges", site.Edges.Count, "to");

        foreach (var fault in SiteRules.Check(site with { AllowUnlinkedFloors = site.AllowUnlinkedFloors || linksUnread }))
        {
            var followsOn = fault.Field.Split('.', '[') switch
            {
                ["edges", _, "from" or "to"] => nodeIdsUnread,
                ["zones", _, "edges", _] => edgeIdsUnread,
                _ => false,
            };
            if (!followsOn)
            {
                fields.Fault(fault.Field, fault.Cause);
            }
        }

        return site;
    }

    /// <summary>One node, edge or zone a line, so that a site is easy to edit and to compare.</summary>
    public static string Write(Site site)
    {
        string[] members =
        [
            $"\"name\": {JsonSerializer.Serialize(site.Name, Compact)}",
            .. site.AllowUnlinkedFloors ? ["\"allowUnlinkedFloors\": true"] : Array.Empty<string>(),
            Lines("nodes", site.Nodes),
            Lines("edges", site.Edges),
            Lines("zones", site.Zones),
        ];
        return $"{{\n  {string.Join(",\n  ", members)}\n}}\n";
    }

    private static Node ReadNode(JsonFields node) =>
        new(node.Text("id"), node.Text("floor"), node.Number("x"), node.Number("y"), [.. node.OptionalTexts("tags").Select(Tag)]);

    private static string Tag(string typed) =>
        KnownTags.FirstOrDefault(known => known.Equals(typed.Trim(), StringComparison.OrdinalIgnoreCase)) ?? typed;

    private static Edge ReadEdge(JsonFields edge) =>
        new(edge.Text("id"), edge.Text("from"), edge.Text("to"), edge.Number("travelSeconds"), edge.OptionalFlag("oneWay") ?? false);

    private static Zone ReadZone(JsonFields zone) => new(
        zone.Text("id"), zone.OptionalTexts("edges"), zone.OptionalNumber("meanFreeSeconds"), zone.OptionalNumber("meanBlockedSeconds"));

    internal static string Lines<T>(string name, IReadOnlyList<T> items) => items.Count == 0
        ? $"\"{name}\": []"
        : $"\"{name}\": [\n    {string.Join(",\n    ", items.Select(item => JsonSerializer.Serialize(item, Compact)))}\n  ]";
}
