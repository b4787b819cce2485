using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Planning;
using Dispatch.Service.Hosting;

namespace Dispatch.Service.Access;

/// <summary>The OpenID Connect provider whose tokens are accepted, as docs/access.md describes.</summary>
internal sealed class OidcSettings
{
    public OidcSettings(SettingsReader read)
    {
        Authority = read.Text("Oidc:Authority");
        Audience = read.Text("Oidc:Audience");
        NameClaim = read.Text("Oidc:NameClaim") ?? "preferred_username";
        RoleClaim = read.Text("Oidc:RoleClaim") ?? "roles";
        Roles = [Values(Role.Admin), Values(Role.Staff), Values(Role.Viewer)];
        if (Authority is not null && !IsSafeAddress(Authority))
        {
            read.Fault("Oidc:Authority", "must be an https address, or an http one on loopback");
        }

        if ((Authority is null) != (Audience is null))
        {
            read.Fault(Authority is null ? "Oidc:Authority" : "Oidc:Audience", "is missing: tokens need both an authority and an audience");
        }

        InvalidInputException.ThrowIfAny(read.Faults);

        (Role, string[]) Values(Role role) => (role, (read.Text($"Oidc:{role}Values") ?? $"dispatch-{ApiNames.Of(role)}")
            .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>Null if no tokens are accepted.</summary>
    public string? Authority { get; }

    public string? Audience { get; }

    public string NameClaim { get; }

    public string RoleClaim { get; }

    /// <summary>The values of the role claim that give each role, the strongest role first.</summary>
    public IReadOnlyList<(Role Role, string[] Values)> Roles { get; }

    private static bool IsSafeAddress(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var address) && address is { Scheme: "https" } or { Scheme: "http", IsLoopback: true };
}
