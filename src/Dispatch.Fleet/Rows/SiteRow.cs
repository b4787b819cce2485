using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Rows;

/// <summary>The site in use. There is at most one such row.</summary>
internal sealed record SiteRow(Site Site) : Row
{
    public int Id { get; init; } = 1;

    /// <summary>The hash of the site that was last given at start, which tells an edited file from an unchanged one.</summary>
    public string? StartupHash { get; init; }

    /// <summary>A graph that was built ahead of the commit, which the state takes if it still fits. It is not stored.</summary>
    public SiteGraph? PreparedGraph { get; init; }

    public override object Key() => Id;
}
