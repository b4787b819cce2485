namespace Dispatch.Planning.Sites;

/// <summary>Works out which floors of a site are joined by edges. The site need not be valid.</summary>
internal static class FloorLinks
{
    public static IReadOnlyList<string> FloorsOutsideLargestGroup(Site site)
    {
        var floorOfNode = site.Nodes.DistinctBy(node => node.Id).ToDictionary(node => node.Id, node => node.Floor);
        var floors = floorOfNode.Values.Distinct().ToList();
        var neighboursOfFloor = NeighboursOfEachFloor(site.Edges, floorOfNode);

        HashSet<string> grouped = [];
        List<string> largestGroup = [];
        foreach (var floor in floors)
        {
            if (grouped.Contains(floor))
            {
                continue;
            }

            var group = CollectGroup(floor, neighboursOfFloor, grouped);
            if (group.Count > largestGroup.Count)
            {
                largestGroup = group;
            }
        }

        return [.. floors.Except(largestGroup)];
    }

    /// <summary>An edge links its floors both ways, even if it is one-way. An edge to an unknown node links nothing.</summary>
    private static ILookup<string, string> NeighboursOfEachFloor(IReadOnlyList<Edge> edges, Dictionary<string, string> floorOfNode)
    {
        HashSet<(string From, string To)> links = [];
        foreach (var edge in edges)
        {
            if (floorOfNode.TryGetValue(edge.From, out var from) && floorOfNode.TryGetValue(edge.To, out var to))
            {
                links.Add((from, to));
                links.Add((to, from));
            }
        }

        return links.ToLookup(link => link.From, link => link.To);
    }

    /// <summary>Lists the floors that are joined to a first floor, and adds them to <paramref name="grouped"/>.</summary>
    private static List<string> CollectGroup(string first, ILookup<string, string> neighboursOfFloor, HashSet<string> grouped)
    {
        List<string> group = [first];
        grouped.Add(first);
        for (var index = 0; index < group.Count; index++)
        {
            foreach (var neighbour in neighboursOfFloor[group[index]])
            {
                if (grouped.Add(neighbour))
                {
                    group.Add(neighbour);
                }
            }
        }

        return group;
    }
}
