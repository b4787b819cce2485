using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Sites;

/// <summary>Dispatch's own site format.</summary>
public static class SiteJson
{
    internal static readonly string[] KnownTags = [NodeTags.Station, NodeTags.Hub, NodeTags.Parking, NodeTags.Charger, NodeTags.NoWaiting];

    private const int MaxUnknownEdgesListed = 100_000;

    /// <exception cref="InvalidInputException">The bytes are not a valid site.</exception>
    public static Site Read(ReadOnlyMemory<byte> bytes) => JsonFields.Read(bytes, Read);

    /// <summary>Records the faults in the shape of the JSON together with those against <see cref="SiteRules"/>.</summary>
    public static Site Read(JsonFields fields)
    {
        var site = new Site(
            fields.Text("name"),
            fields.List("nodes", ReadNode),
            fields.List("edges", ReadEdge),
            fields.OptionalList("zones", ReadZone),
            fields.OptionalFlag("allowUnlinkedFloors") ?? false)
        {
            TimeZone = SiteTimeZone.Read(fields.Element),
        };
        if (HasTooManyUnknownEdgesToList(site))
        {
            fields.Fault("zones", $"name more than {MaxUnknownEdgesListed} edges that the site lacks; are they from another site?");
        }
        else
        {
            CheckRules(site, fields);
        }

        return site;
    }

    /// <summary>Warnings that name the fields of a site which <see cref="Read(JsonFields)"/> passes over.</summary>
    internal static IReadOnlyList<string> DescribeUnusedFields(JsonFields fields) => [.. SiteKeys.FindUnused(fields.Element).Warnings()];

    /// <summary>Writes one node, edge or zone a line, so that a site is easy to edit and to compare.</summary>
    public static string Write(Site site)
    {
        List<string> members = [JsonLayout.ValueMember("name", site.Name)];
        if (site.TimeZone is not null)
        {
            members.Add(JsonLayout.ValueMember(SiteTimeZone.Field, site.TimeZone));
        }

        if (site.AllowUnlinkedFloors)
        {
            members.Add(JsonLayout.ValueMember("allowUnlinkedFloors", value: true));
        }

        members.Add(JsonLayout.ListMember("nodes", site.Nodes));
        members.Add(JsonLayout.ListMember("edges", site.Edges));
        members.Add(JsonLayout.ListMember("zones", site.Zones));
        return JsonLayout.Document(members);
    }

    private static Node ReadNode(JsonFields node) => new(
        node.Text("id"),
        node.Text("floor"),
        node.Number("x"),
        node.Number("y"),
        [.. node.OptionalTexts("tags").Select(NormaliseTag)]);

    private static string NormaliseTag(string written)
    {
        var known = KnownTags.FirstOrDefault(tag => tag.Equals(written.Trim(), StringComparison.OrdinalIgnoreCase));
        return known ?? written;
    }

    private static Edge ReadEdge(JsonFields edge) => new(
        edge.Text("id"),
        edge.Text("from"),
        edge.Text("to"),
        edge.Number("travelSeconds"),
        edge.OptionalFlag("oneWay") ?? false);

    private static Zone ReadZone(JsonFields zone) => new(
        zone.Text("id"),
        zone.OptionalTexts("edges"),
        zone.OptionalNumber("meanFreeSeconds"),
        zone.OptionalNumber("meanBlockedSeconds"));

    /// <summary>A zone can name an edge in four bytes, and the fault for it takes two hundred.</summary>
    private static bool HasTooManyUnknownEdgesToList(Site site)
    {
        var edgeIds = site.Edges.Select(edge => edge.Id).ToHashSet();
        return site.Zones.Sum(zone => zone.Edges.Count(edge => !edgeIds.Contains(edge))) > MaxUnknownEdgesListed;
    }

    /// <summary>
    /// A field that could not be read holds a placeholder. Rules that rest on such a field are skipped, since they would only repeat
    /// the field's fault.
    /// </summary>
    private static void CheckRules(Site site, JsonFields fields)
    {
        var nodeIdsUnread = AnyUnread(fields, "nodes", site.Nodes.Count, "id");
        var floorsUnread = AnyUnread(fields, "nodes", site.Nodes.Count, "floor");
        var edgeIdsUnread = AnyUnread(fields, "edges", site.Edges.Count, "id");
        var edgeStartsUnread = AnyUnread(fields, "edges", site.Edges.Count, "from");
        var edgeEndsUnread = AnyUnread(fields, "edges", site.Edges.Count, "to");

        var floorLinksAreUnknown = nodeIdsUnread || floorsUnread || edgeStartsUnread || edgeEndsUnread;
        if (floorLinksAreUnknown)
        {
            site = site with { AllowUnlinkedFloors = true };
        }

        foreach (var fault in SiteRules.Check(site))
        {
            var path = fault.Field.Split('.', '[');
            var refersToNode = path is ["edges", _, "from" or "to"];
            var refersToEdge = path is ["zones", _, "edges", _];
            var repeatsEarlierFault = (refersToNode && nodeIdsUnread) || (refersToEdge && edgeIdsUnread);
            if (!repeatsEarlierFault)
            {
                fields.Fault(fault.Field, fault.Cause);
            }
        }
    }

    /// <summary>Whether the list itself, or the given field of any of its items, could not be read.</summary>
    private static bool AnyUnread(JsonFields fields, string list, int itemCount, string field)
    {
        if (!fields.HasFault(list))
        {
            return false;
        }

        return itemCount == 0 || Enumerable.Range(0, itemCount).Any(i => fields.HasFault($"{list}[{i}].{field}"));
    }
}
