using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Microsoft.AspNetCore.Builder;

namespace Dispatch.Service.Access;

/// <summary>The roles that may call a route, beside the admin.</summary>
internal sealed record AccessRule(IReadOnlyList<Role> Roles)
{
    public bool Admits(Role role) => role == Role.Admin || Roles.Contains(role);

    public string Describe() => string.Join(", ", Enum.GetValues<Role>().Where(Admits).Select(ApiNames.Of));
}

internal static class AccessRules
{
    /// <summary>Every route under the API's prefix must say this. With no role, only an admin may call it.</summary>
    public static TBuilder Allow<TBuilder>(this TBuilder route, params Role[] roles)
        where TBuilder : IEndpointConventionBuilder => route.WithMetadata(new AccessRule(roles));
}
