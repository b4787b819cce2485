using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps.Conversion;

/// <summary>Hands out unique ids. A name that occurs once in the map is kept as it is, and no made-up id can take that name.</summary>
internal sealed class IdPool
{
    private const int MaxSuffixLength = 10;
    private const int MaxStemLength = SiteRules.LongestName - MaxSuffixLength;

    private readonly HashSet<string> uniqueNames = [];
    private readonly List<string> repeatedNames = [];
    private readonly HashSet<string> takenIds = [];
    private readonly Dictionary<string, int> lastSuffixOfStem = [];

    /// <param name="names">The names that the map gives, with null for each thing that has none.</param>
    public IdPool(params IEnumerable<string?> names)
    {
        foreach (var (name, count) in names.OfType<string>().CountBy(name => name))
        {
            if (count == 1)
            {
                uniqueNames.Add(name);
                takenIds.Add(name);
            }
            else
            {
                repeatedNames.Add(name);
            }
        }
    }

    public IReadOnlyList<string> RepeatedNames => repeatedNames;

    /// <summary>The name if it is unique in the map, and otherwise a new id made from the stem.</summary>
    public string KeepNameOrMakeId(string? name, string stem)
    {
        if (name is not null && uniqueNames.Contains(name))
        {
            return name;
        }

        return MakeId(stem);
    }

    /// <summary>The stem, or if that is taken, the stem with <c>-2</c>, <c>-3</c> and so on.</summary>
    public string MakeId(string stem)
    {
        stem = Shorten(stem);
        var id = stem;
        while (!takenIds.Add(id))
        {
            var suffix = lastSuffixOfStem.GetValueOrDefault(stem, 1) + 1;
            lastSuffixOfStem[stem] = suffix;
            id = $"{stem}-{suffix}";
        }

        return id;
    }

    private static string Shorten(string stem)
    {
        if (stem.Length <= MaxStemLength)
        {
            return stem;
        }

        var wouldSplitSurrogatePair = char.IsLowSurrogate(stem[MaxStemLength]);
        var length = wouldSplitSurrogatePair ? MaxStemLength - 1 : MaxStemLength;
        return stem[..length];
    }
}
