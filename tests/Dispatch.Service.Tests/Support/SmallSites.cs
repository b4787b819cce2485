using System.Globalization;
using Dispatch.Planning.Sites;

namespace Dispatch.Service.Tests;

/// <summary>Sites that are written in one line, such as "a-b b-c:300". An edge takes 10 s unless a time follows.</summary>
internal static class SmallSites
{
    public static Site Of(string edgeList, params string[] chargers)
    {
        var edges = edgeList.Split(' ').Select(EdgeOf).ToList();
        var ids = edges.SelectMany(edge => new[] { edge.From, edge.To }).Distinct();
        var nodes = ids.Select(id => new Node(id, "1", 0, 0, chargers.Contains(id) ? [NodeTags.Charger] : []));
        return new Site("small", [.. nodes], edges, []);
    }

    public static Task<TestService> StartAsync(Site site, params string[] settings) =>
        TestService.StartAsync(Db.Sqlite, setup => setup with { Site = site }, settings);

    private static Edge EdgeOf(string text)
    {
        var parts = text.Split('-', ':');
        var seconds = parts.Length > 2 ? double.Parse(parts[2], CultureInfo.InvariantCulture) : 10;
        return new Edge($"{parts[0]}-{parts[1]}", parts[0], parts[1], seconds);
    }
}
