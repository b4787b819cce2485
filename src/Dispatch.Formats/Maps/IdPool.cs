using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps;

/// <summary>Hands out ids. A name that occurs once is kept as it is, and no made-up id can take it.</summary>
internal sealed class IdPool
{
    private const int LongestStem = SiteRules.LongestName - 10;

    private readonly HashSet<string> uniqueNames;
    private readonly HashSet<string> taken;
    private readonly Dictionary<string, int> lastSuffix = [];

    public IdPool(IEnumerable<string?> names)
    {
        var counts = names.OfType<string>().CountBy(name => name).ToList();
        uniqueNames = [.. counts.Where(name => name.Value == 1).Select(name => name.Key)];
        taken = [.. uniqueNames];
        RepeatedNames = [.. counts.Where(name => name.Value > 1).Select(name => name.Key)];
    }

    public IReadOnlyList<string> RepeatedNames { get; }

    public string NameOr(string? name, string stem) => name is not null && uniqueNames.Contains(name) ? name : Make(stem);

    /// <summary>The stem, or if that is taken, the stem with <c>-2</c>, <c>-3</c> and so on.</summary>
    public string Make(string stem)
    {
        if (stem.Length > LongestStem)
        {
            stem = stem[..(char.IsLowSurrogate(stem[LongestStem]) ? LongestStem - 1 : LongestStem)];
        }

        var id = stem;
        while (!taken.Add(id))
        {
            lastSuffix[stem] = lastSuffix.GetValueOrDefault(stem, 1) + 1;
            id = $"{stem}-{lastSuffix[stem]}";
        }

        return id;
    }
}
