using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Rows;

/// <summary>The site in use. There is at most one such row.</summary>
internal sealed record SiteRow(Site Site) : Row
{
    public int Id { get; init; } = 1;

    /// <summary>The hash of the site that was last given at start, which tells an edited file from an unchanged one.</summary>
    public string? StartupHash { get; init; }

    public override object Key() => Id;
}
