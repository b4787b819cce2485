using System.Text;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.TaskLists.Places;

/// <summary>Finds a site's nodes by name. A near miss is suggested, and never assumed.</summary>
/// <param name="encodingHint">Advice that is added to the fault when an unknown name may have been garbled.</param>
internal sealed class PlaceFinder(SiteGraph graph, string encodingHint)
{
    private readonly ILookup<string, string> idsOfKey = graph.Site.Nodes.ToLookup(node => PlaceName.KeyOf(node.Id), node => node.Id);
    private readonly Lazy<PlaceSuggester> suggester = new(() => new PlaceSuggester(graph.Site));
    private readonly Dictionary<string, string> idOfName = [];
    private readonly Dictionary<string, string> faultOfName = [];

    /// <returns>The node's id, or null if the name fits no node or several.</returns>
    public string? Find(string name)
    {
        if (idOfName.TryGetValue(name, out var id))
        {
            return id;
        }

        var matches = MatchesOf(name);
        if (matches.Count != 1)
        {
            return null;
        }

        idOfName.Add(name, matches[0]);
        return matches[0];
    }

    /// <summary>Whether the name fits any node.</summary>
    public bool IsPlace(string name) => idOfName.ContainsKey(name) || MatchesOf(name).Count > 0;

    public string WhyNotFound(string name)
    {
        if (!faultOfName.TryGetValue(name, out var fault))
        {
            fault = Explain(name);
            faultOfName.Add(name, fault);
        }

        return fault;
    }

    public bool CanReach(string from, string to) => graph.Connects(graph.NodeIndex[from], graph.NodeIndex[to]);

    private List<string> MatchesOf(string name)
    {
        if (graph.NodeIndex.ContainsKey(name))
        {
            return [name];
        }

        return name == "" ? [] : [.. idsOfKey[PlaceName.KeyOf(name)].Where(id => PlaceName.HasSignsOf(name, id))];
    }

    private string Explain(string name)
    {
        var matches = MatchesOf(name);
        if (matches.Count > 1)
        {
            return $"{Printable.Quote(name)} could be any of {Printable.List(matches)}; spell it exactly";
        }

        var fault = $"there is no place {Printable.Quote(name)}";
        if (!Ascii.IsValid(name))
        {
            fault += encodingHint;
        }

        var nearest = suggester.Value.NearestTo(name);
        if (nearest.Count > 0)
        {
            fault += $"; did you mean {string.Join(" or ", nearest.Select(Printable.Quote))}?";
        }

        return fault;
    }
}
