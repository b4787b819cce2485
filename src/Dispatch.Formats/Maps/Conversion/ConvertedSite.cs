using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Maps.Conversion;

/// <summary>The last step in converting another system's map: making a valid site of the parts.</summary>
internal static class ConvertedSite
{
    /// <summary>Other systems accept floors that no lift links, so the site allows them too. The import warns of such floors.</summary>
    /// <exception cref="InvalidInputException">The site breaks another of the <see cref="SiteRules"/>.</exception>
    public static Site Create(string name, IReadOnlyList<Node> nodes, IReadOnlyList<Edge> edges, IReadOnlyList<Zone> zones)
    {
        SizeLimits.CheckIdLengths(nodes, edges);
        var site = new Site(name, nodes, edges, zones);
        if (SiteRules.UnlinkedFloors(site).Count > 0)
        {
            site = site with { AllowUnlinkedFloors = true };
        }

        InvalidInputException.ThrowIfAny(SiteRules.Check(site));
        return site;
    }
}
