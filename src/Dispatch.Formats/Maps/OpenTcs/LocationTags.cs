using System.Xml.Linq;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps.OpenTcs;

/// <summary>Decides from the operations that a location allows, which are free text, what kind of place the location is.</summary>
internal sealed class LocationTags
{
    private readonly ILookup<string?, string> tagsOfLocationType;

    public LocationTags(XElement model)
    {
        var types = model.Children("locationType");
        var typesAndTags = types.SelectMany(TagsOfOperationsIn, (type, tag) => (Type: type.Text("name"), Tag: tag));
        tagsOfLocationType = typesAndTags.ToLookup(entry => entry.Type, entry => entry.Tag);
    }

    /// <summary>The tags for the point that a link joins to its location. A link's own operations replace those of the type.</summary>
    public IEnumerable<string> Of(XElement location, XElement link)
    {
        var linkHasOperations = link.Children("allowedOperation").Any();
        var tags = linkHasOperations ? TagsOfOperationsIn(link) : tagsOfLocationType[location.Text("type")];
        return tags.DefaultIfEmpty(NodeTags.Station);
    }

    private static IEnumerable<string> TagsOfOperationsIn(XElement element) =>
        element.Children("allowedOperation").Select(TagOf).OfType<string>().Distinct();

    /// <returns>Null for an operation that is no work.</returns>
    private static string? TagOf(XElement operation)
    {
        var name = operation.Keyword("name");
        if (name is null or "NOP" or "MOVE")
        {
            return null;
        }

        // To discharge is to unload, and has nothing to do with a battery.
        var withoutDischarge = name.Replace("DISCHARG", "", StringComparison.Ordinal);
        if (withoutDischarge.Contains("CHARG", StringComparison.Ordinal))
        {
            return NodeTags.Charger;
        }

        return name.StartsWith("PARK", StringComparison.Ordinal) ? NodeTags.Parking : NodeTags.Station;
    }
}
