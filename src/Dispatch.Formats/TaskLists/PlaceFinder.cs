using System.Text;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.TaskLists;

/// <summary>Finds a site's nodes by name, whatever the letter case, spaces, hyphens and underscores.</summary>
/// <param name="encodingHint">Advice that is added to the fault when an unknown name may have been garbled.</param>
internal sealed class PlaceFinder(SiteGraph graph, string encodingHint, FaultList faults)
{
    private const int ZeroWidthSpace = 0x200B;
    private const int ByteOrderMark = 0xFEFF;
    private const int SwappedByteOrderMark = 0xFFFE;

    private readonly ILookup<string, string> idsOfKey = graph.Site.Nodes.ToLookup(node => KeyOf(node.Id), node => node.Id);

    /// <returns>The node's id, or null if the name fits no node or several. That is recorded as a fault of the field.</returns>
    public string? Find(string field, string name)
    {
        if (graph.NodeIndex.ContainsKey(name))
        {
            return name;
        }

        var matches = idsOfKey[KeyOf(name)].ToList();
        if (matches.Count == 1)
        {
            return matches[0];
        }

        faults.Add(field, WhyNotFound(name, matches));
        return null;
    }

    public bool CanReach(string from, string to) => graph.Connects(graph.NodeIndex[from], graph.NodeIndex[to]);

    // Normalize throws at U+FFFE and at half a surrogate pair. The filter drops the first, and EnumerateRunes replaces the second.
    private static string KeyOf(string name)
    {
        var significant = name.EnumerateRunes().Where(rune => !IsIgnored(rune));
        return string.Concat(significant).Normalize().ToUpperInvariant();
    }

    private static bool IsIgnored(Rune rune) =>
        Rune.IsWhiteSpace(rune) || rune.Value is '-' or '_' or ZeroWidthSpace or ByteOrderMark or SwappedByteOrderMark;

    private string WhyNotFound(string name, List<string> matches)
    {
        if (name == "")
        {
            return "is empty";
        }

        if (matches.Count > 1)
        {
            return $"{Printable.Quote(name)} could be any of {Printable.List(matches)}; spell it exactly";
        }

        var hint = Ascii.IsValid(name) ? "" : encodingHint;
        return $"there is no place {Printable.Quote(name)}{hint}";
    }
}
