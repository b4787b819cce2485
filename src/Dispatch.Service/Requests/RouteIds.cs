namespace Dispatch.Service.Requests;

/// <summary>
/// Reads a zone's or an edge's id from a URL's path. Such an id may hold a slash, which ASP.NET's routing leaves escaped as <c>%2F</c>.
/// </summary>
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
