using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps;

/// <summary>A valid site, and how it was made from a map. The texts are safe to print.</summary>
/// <param name="Format">What the content was recognised as.</param>
/// <param name="Notes">What was found, assumed and left out.</param>
/// <param name="Warnings">What may keep robots from working on the site, or from driving as the map says.</param>
public sealed record ImportedMap(Site Site, string Format, IReadOnlyList<string> Notes, IReadOnlyList<string> Warnings)
{
    internal ImportedMap WithReportOf(UnusedKeys unused) =>
        this with { Notes = [.. Notes, .. unused.Notes()], Warnings = [.. Warnings, .. unused.Warnings()] };
}
