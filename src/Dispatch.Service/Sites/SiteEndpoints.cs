using Dispatch.Fleet.Commands.Sites;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.Sites;
using Dispatch.Service.Http;
using Dispatch.Service.Limiting;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Service.Sites;

/// <summary>The routes for reading and replacing the site.</summary>
internal static class SiteEndpoints
{
    public static void MapSite(this IEndpointRouteBuilder api)
    {
        api.MapGet("/site", GetSite)
            .Allow(Role.Staff, Role.Viewer, Role.Ward, Role.Robot)
            .WithTags(Audience.Staff)
            .ProducesProblem(StatusCodes.Status404NotFound);
        api.MapPut("/site", PutSite)
            .AllowOnlyAdmin()
            .WithMetadata(new LargeBody())
            .WithTags(Audience.Staff)
            .ProducesProblem(StatusCodes.Status409Conflict);
    }

    /// <summary>Read the site</summary>
    internal static Site GetSite(FleetStore store) =>
        store.State.StoredSite?.Site ?? throw new NotFoundException("site", SiteQueries.NoSiteYet);

    /// <summary>Replace the site</summary>
    /// <remarks>
    /// Robots may be running: tasks are kept, and closures and what is known of zones follow their places.
    /// A site that drops or moves a node or an edge in use, or in which a closure cannot be placed with certainty, is refused with 409,
    /// which names every conflict.
    /// </remarks>
    internal static async Task<StoredSiteView> PutSite(SiteBody body, FleetStore store, LimitSettings limits, TimeProvider clock)
    {
        var site = body.Site;
        limits.CheckSite(site);
        await store.ExecuteAsync(new ReplaceSite(site).PreparedFor(store.State, clock.GetUtcNow()));
        return StoredSiteView.Of(site, body.Warnings);
    }
}
