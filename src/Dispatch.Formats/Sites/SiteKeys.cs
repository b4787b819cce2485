using System.Text.Json;

namespace Dispatch.Formats.Sites;

/// <summary>Finds what a site file says that <see cref="SiteJson"/> does not read.</summary>
internal static class SiteKeys
{
    private static readonly JsonKeys Used = new JsonKeys()
        .In([UnusedKeys.TopLevel], ["name", "nodes", "edges", "zones", "allowUnlinkedFloors", SiteTimeZone.Field])
        .In(["nodes"], ["id", "floor", "x", "y", "tags"])
        .In(["edges"], ["id", "from", "to", "travelSeconds", "oneWay"])
        .In(["zones"], ["id", "edges", "meanFreeSeconds", "meanBlockedSeconds"]);

    private static readonly string[] Descriptive = ["$schema", "name", "label", "description", "comment", "_comment", "$comment", "//"];

    public static UnusedKeys FindUnused(JsonElement site)
    {
        var unused = new UnusedKeys(Descriptive);
        Used.FindUnused(site, unused);
        SiteTimeZone.WarnIfUnusable(site, unused);
        return unused;
    }
}
