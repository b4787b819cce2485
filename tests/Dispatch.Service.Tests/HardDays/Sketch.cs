using System.Globalization;
using Dispatch.Planning.Sites;

namespace Dispatch.Service.Tests.HardDays;

/// <summary>Makes a small site from a line of text.</summary>
internal static class Sketch
{
    /// <param name="edges">Such as "a-b b>c:30 c-w@door": an edge of 10 s, a one-way edge of 30 s, and an edge in the zone "door".</param>
    /// <param name="tags">Such as "a=charger b=no-waiting".</param>
    public static Site Of(string edges, string tags = "")
    {
        List<Edge> links = [];
        List<(string Zone, string Edge)> members = [];
        foreach (var text in edges.Split(' '))
        {
            var parts = text.Split('@');
            var idAndSeconds = parts[0].Split(':');
            var ends = idAndSeconds[0].Split('-', '>');
            var seconds = double.Parse(idAndSeconds.ElementAtOrDefault(1) ?? "10", CultureInfo.InvariantCulture);
            links.Add(new Edge($"{ends[0]}-{ends[1]}", ends[0], ends[1], seconds, OneWay: text.Contains('>')));
            members.AddRange(parts.Skip(1).Select(zone => (zone, links[^1].Id)));
        }

        var tagsOfNode = tags.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(tag => tag.Split('='))
            .ToLookup(nodeAndTag => nodeAndTag[0], nodeAndTag => nodeAndTag[1]);
        var nodes = links.SelectMany(edge => new[] { edge.From, edge.To }).Distinct();
        return new Site(
            "sketch",
            [.. nodes.Select((id, index) => new Node(id, "1", 10 * index, 0, [.. tagsOfNode[id]]))],
            links,
            [.. members.GroupBy(member => member.Zone, member => member.Edge).Select(zone => new Zone(zone.Key, [.. zone]))]);
    }
}
