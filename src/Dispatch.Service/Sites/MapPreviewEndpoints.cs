using Dispatch.Formats.Maps;
using Dispatch.Planning.Sites;
using Dispatch.Service.Http;
using Dispatch.Service.Limiting;
using Dispatch.Service.Requests;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Service.Sites;

/// <summary>The route that converts another system's map into a site.</summary>
internal static class MapPreviewEndpoints
{
    public static void MapMapPreview(this IEndpointRouteBuilder api) => api.MapPost("/site/preview", PreviewMap)
        .AllowOnlyAdmin()
        .WithMetadata(new LargeBody(), new BodyDescription(typeof(Site), SampleHospital.Json))
        .WithTags(Audience.Staff);

    /// <summary>Turn a map into a site, without using it</summary>
    /// <remarks>
    /// The body is a file in any format that <c>dispatch import</c> reads. Send the answer's site to PUT /site to use it.
    /// </remarks>
    /// <param name="graph">Which graph to take, where the file has several.</param>
    internal static ImportedMap PreviewMap(int? graph, LimitSettings limits, HttpContext context)
    {
        var file = limits.BodyOf(context);
        var map = MapImporter.Import(file, graph, fallbackName: "site");
        limits.CheckSite(map.Site);
        return map;
    }
}
