using Dispatch.Fleet.Rows;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Http;

/// <summary>
/// Marks an HTTP route with who may call it and what its id names. The role check, the log and the OpenAPI document read these marks.
/// </summary>
internal static class RouteConventions
{
    /// <summary>Says who may call the route, as every route of the API must. An admin always may.</summary>
    public static TBuilder Allow<TBuilder>(this TBuilder route, params Role[] roles)
        where TBuilder : IEndpointConventionBuilder => route.WithMetadata(new AccessRule(roles));

    public static TBuilder AllowOnlyAdmin<TBuilder>(this TBuilder route)
        where TBuilder : IEndpointConventionBuilder => route.Allow(roles: []);

    /// <summary>Says what the route's <c>{id}</c> names.</summary>
    public static TBuilder About<TBuilder>(this TBuilder route, PathIdKind idKind)
        where TBuilder : IEndpointConventionBuilder => route.WithMetadata(idKind).ProducesProblem(StatusCodes.Status404NotFound);
}
