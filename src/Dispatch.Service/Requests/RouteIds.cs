namespace Dispatch.Service.Requests;

/// <summary>A zone's or an edge's id may hold a slash, and routing leaves that one character escaped.</summary>
internal static class RouteIds
{
    /// <summary>The id that the path stands for. If the site has neither spelling, the id as it was given.</summary>
    public static string Resolve(string id, IReadOnlyDictionary<string, int>? known)
    {
        if (known is null || known.ContainsKey(id))
        {
            return id;
        }

        var unescaped = id.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);
        return known.ContainsKey(unescaped) ? unescaped : id;
    }
}
