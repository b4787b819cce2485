using Dispatch.Fleet.Rows;
using Dispatch.Service.Settings;

namespace Dispatch.Service.Access;

/// <summary>The OpenID Connect provider whose tokens are accepted, and how a token's claims give a name and a role.</summary>
internal sealed class OidcSettings
{
    private readonly string[] adminValues;
    private readonly string[] staffValues;
    private readonly string[] viewerValues;

    public OidcSettings(SettingsReader read)
    {
        Authority = read.Text("Oidc:Authority");
        Audience = read.Text("Oidc:Audience");
        OtherIssuers = read.List("Oidc:OtherIssuers");
        MaxKeyAge = read.Seconds("Oidc:MaxKeyAgeSeconds", fallback: 300, min: 60, max: 86_400);
        NameClaim = read.Text("Oidc:NameClaim") ?? "preferred_username";
        RoleClaim = read.Text("Oidc:RoleClaim") ?? "roles";
        adminValues = read.List("Oidc:AdminValues", fallback: "dispatch-admin");
        staffValues = read.List("Oidc:StaffValues", fallback: "dispatch-staff");
        viewerValues = read.List("Oidc:ViewerValues", fallback: "dispatch-viewer");

        if (Authority is not null && !IsSafeAddress(Authority))
        {
            read.AddFault("Oidc:Authority", "must be an https address, or an http one on loopback");
        }

        const string needsBoth = "is missing: tokens need both an authority and an audience";
        if (Authority is null && Audience is not null)
        {
            read.AddFault("Oidc:Authority", needsBoth);
        }

        if (Authority is not null && Audience is null)
        {
            read.AddFault("Oidc:Audience", needsBoth);
        }
    }

    /// <summary>Null if no tokens are accepted.</summary>
    public string? Authority { get; }

    public string? Audience { get; }

    /// <summary>Issuers that are accepted beside the one that the provider publishes. Their tokens must have its signature too.</summary>
    public IReadOnlyList<string> OtherIssuers { get; }

    /// <summary>How long the provider's signing keys are trusted after they were last read.</summary>
    public TimeSpan MaxKeyAge { get; }

    public string NameClaim { get; }

    public string RoleClaim { get; }

    /// <summary>The strongest role that the values of a token's role claim give; null if they give none.</summary>
    public Role? RoleGivenBy(IReadOnlySet<string> claimValues)
    {
        if (claimValues.Overlaps(adminValues))
        {
            return Role.Admin;
        }

        if (claimValues.Overlaps(staffValues))
        {
            return Role.Staff;
        }

        if (claimValues.Overlaps(viewerValues))
        {
            return Role.Viewer;
        }

        return null;
    }

    private static bool IsSafeAddress(string text)
    {
        if (!Uri.TryCreate(text, UriKind.Absolute, out var address))
        {
            return false;
        }

        var isLocalHttp = address.Scheme == Uri.UriSchemeHttp && address.IsLoopback;
        return address.Scheme == Uri.UriSchemeHttps || isLocalHttp;
    }
}
