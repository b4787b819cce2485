using System.Text;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.TaskLists;

/// <summary>Finds nodes by name, whatever the letter case, spaces, hyphens and underscores.</summary>
/// <param name="encodingHint">Added when an unknown name may have been garbled.</param>
internal sealed class Places(SiteGraph graph, string encodingHint, FaultList faults)
{
    private readonly ILookup<string, string> byKey = graph.Site.Nodes.ToLookup(node => KeyOf(node.Id), node => node.Id);

    public string? Find(string field, string name)
    {
        string[] matches = graph.NodeIndex.ContainsKey(name) ? [name] : [.. byKey[KeyOf(name)]];
        if (matches is [var only])
        {
            return only;
        }

        faults.Add(field, matches switch
        {
            _ when name == "" => "is empty",
            [] => $"there is no place {Printable.Quote(name)}{(Ascii.IsValid(name) ? "" : encodingHint)}",
            _ => $"{Printable.Quote(name)} could be any of {Printable.List(matches)}; spell it exactly",
        });
        return null;
    }

    public bool Connects(string from, string to) => graph.Connects(graph.NodeIndex[from], graph.NodeIndex[to]);

    // Normalize refuses U+FFFE and half a surrogate pair, which enumerating runes replaces.
    private static string KeyOf(string name) =>
        string.Concat(name.EnumerateRunes()
                .Where(rune => !Rune.IsWhiteSpace(rune) && rune.Value is not ('-' or '_' or 0xFFFE or 0xFEFF or 0x200B)))
            .Normalize().ToUpperInvariant();
}
