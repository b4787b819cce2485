using Dispatch.Formats.TaskLists.Vocabulary;
using Dispatch.Planning.Sites;
using Fastenshtein;

namespace Dispatch.Formats.TaskLists.Places;

/// <summary>Finds the places whose names are nearest to an unknown one.</summary>
internal sealed class PlaceSuggester(Site site)
{
    private const int MaxSuggestions = 3;
    private const int LettersPerEdit = 3;

    /// <summary>Bounds the work for one list. After that, only names with the same letters are suggested.</summary>
    private const long MaxLetterComparisons = 100_000_000;

    private readonly ILookup<string, string> idsOfKey = site.Nodes.ToLookup(node => Words.Key(node.Id), node => node.Id);
    private long letterComparisons;

    public List<string> NearestTo(string name)
    {
        var key = Words.Key(name);
        if (key == "" || key.Length > SiteRules.LongestName)
        {
            return [];
        }

        var ids = idsOfKey.Contains(key) ? idsOfKey[key] : WithFewestEdits(key);
        return [.. ids.Take(MaxSuggestions)];
    }

    private List<string> WithFewestEdits(string key)
    {
        if (letterComparisons > MaxLetterComparisons)
        {
            return [];
        }

        List<string> nearest = [];
        var fewestEdits = (key.Length / LettersPerEdit) + 1;
        var measure = new Levenshtein(key);
        letterComparisons += idsOfKey.Count;
        foreach (var ids in idsOfKey)
        {
            if (Math.Abs(ids.Key.Length - key.Length) > fewestEdits)
            {
                continue;
            }

            letterComparisons += key.Length * ids.Key.Length;
            if (letterComparisons > MaxLetterComparisons)
            {
                return [];
            }

            var edits = measure.DistanceFrom(ids.Key);
            if (edits < fewestEdits)
            {
                fewestEdits = edits;
                nearest.Clear();
            }

            var sharesALetter = edits < key.Length;
            if (edits == fewestEdits && sharesALetter)
            {
                nearest.AddRange(ids);
            }
        }

        return nearest;
    }
}
