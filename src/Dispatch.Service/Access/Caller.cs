using Dispatch.Service.Http;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Access;

internal enum Role
{
    Admin,
    Staff,
    Viewer,
    Ward,
    Robot,
    Sensor,
}

/// <summary>Who a request comes from.</summary>
/// <param name="Name">A key's name or a signed-in person's, as the audit trail shows it.</param>
/// <param name="Subject">The robot or the ward that the key stands for.</param>
internal sealed record Caller(string Name, Role Role, string? Subject = null)
{
    private static readonly AsyncLocal<Caller?> OfRequest = new();

    /// <summary>Whoever holds the key in the settings.</summary>
    public static Caller ConfiguredAdmin { get; } = new("admin", Role.Admin);

    /// <summary>Null unless the caller came with a stored key.</summary>
    public string? KeyHash { get; init; }

    /// <summary>Null outside a request.</summary>
    public static Caller? Current
    {
        get => OfRequest.Value;
        set => OfRequest.Value = value;
    }

    /// <summary>The state that admitted a caller may be older than the one that its request is served from.</summary>
    public void RequireUnrevoked(FleetState state)
    {
        if (KeyHash is not null && state.KeysByHash.GetValueOrDefault(KeyHash) is not { RevokedAt: null })
        {
            throw new RefusalException(StatusCodes.Status401Unauthorized, [new("Authorization", "holds a key that has been revoked")]);
        }
    }
}

/// <summary>The roles that may call a route, beside the admin.</summary>
internal sealed record AccessRule(IReadOnlyList<Role> Roles)
{
    public bool Admits(Role role) => role == Role.Admin || Roles.Contains(role);

    public string Describe() => string.Join(", ", Enum.GetValues<Role>().Where(Admits).Select(ApiJson.NameOf));
}

internal static class AccessRules
{
    /// <summary>Every route under the API's prefix must say this. With no role, only an admin may call it.</summary>
    public static TBuilder Allow<TBuilder>(this TBuilder route, params Role[] roles)
        where TBuilder : IEndpointConventionBuilder => route.WithMetadata(new AccessRule(roles));
}
