using Dispatch.Planning.Sites;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Sites;

internal sealed record SiteRow(Site Site) : Row
{
    public int Id { get; init; } = 1;

    /// <summary>The hash of the site that was last given at start, which tells an edited file from an unchanged one.</summary>
    public string? StartupHash { get; init; }

    public override object Key() => Id;

    public override FleetState ApplyTo(FleetState state) => (state with { StoredSite = this }).WithGraphRebuilt();
}
