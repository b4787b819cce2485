using Dispatch.Planning;

namespace Dispatch.Formats;

/// <summary>Collects the keys of a file that its reader does not use, so that none is dropped without a word.</summary>
/// <param name="descriptiveKeys">Keys that are known not to bear on driving, such as labels. Any other key gets a warning.</param>
internal sealed class UnusedKeys(IEnumerable<string> descriptiveKeys)
{
    public const string TopLevel = "the top level";

    private const int MaxKeysShown = 30;

    private readonly HashSet<string> descriptive = new(descriptiveKeys, StringComparer.OrdinalIgnoreCase);
    private readonly SortedSet<string> descriptiveFound = new(StringComparer.Ordinal);
    private readonly OrderedDictionary<string, KeyGroup> groupOfOwner = [];
    private readonly List<string> unusableValues = [];

    /// <param name="owner">The kind of thing that has the key, such as <c>lanes</c>. Each kind gets one warning.</param>
    /// <param name="place">Where the key is in the file.</param>
    public void Add(string owner, string key, string place)
    {
        if (descriptive.TryGetValue(key, out var usualSpelling))
        {
            descriptiveFound.Add(usualSpelling);
            return;
        }

        if (!groupOfOwner.TryGetValue(owner, out var group))
        {
            group = new KeyGroup();
            groupOfOwner.Add(owner, group);
        }

        group.Add(key, place);
    }

    /// <summary>Adds a warning about a known key whose value was passed over.</summary>
    public void AddUnusableValue(string warning) => unusableValues.Add(warning);

    public IEnumerable<string> Notes()
    {
        if (descriptiveFound.Count > 0)
        {
            yield return $"Left out what does not bear on driving: {Printable.List(descriptiveFound, most: descriptiveFound.Count)}.";
        }
    }

    public IEnumerable<string> Warnings() => groupOfOwner
        .Select(owner => $"Dispatch does not use these keys of {owner.Key}, so robots will not heed them: {owner.Value}.")
        .Concat(unusableValues);

    /// <summary>The unused keys of one kind of thing, in the order of the file.</summary>
    private sealed class KeyGroup
    {
        private readonly OrderedDictionary<string, (int Count, string FirstPlace)> uses = [];
        private int usesNotShown;

        public void Add(string key, string place)
        {
            if (uses.TryGetValue(key, out var use))
            {
                uses[key] = (use.Count + 1, use.FirstPlace);
            }
            else if (uses.Count < MaxKeysShown)
            {
                uses.Add(key, (Count: 1, place));
            }
            else
            {
                usesNotShown++;
            }
        }

        public override string ToString()
        {
            var shown = string.Join(", ", uses.Select(use => Describe(use.Key, use.Value.Count, use.Value.FirstPlace)));
            return usesNotShown == 0 ? shown : $"{shown} and {usesNotShown} more";
        }

        private static string Describe(string key, int count, string firstPlace)
        {
            if (count == 1)
            {
                return $"{Printable.Quote(key)} (at {firstPlace})";
            }

            return $"{Printable.Quote(key)} ({count} times, first at {firstPlace})";
        }
    }
}
