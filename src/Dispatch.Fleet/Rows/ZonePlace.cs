namespace Dispatch.Fleet.Rows;

/// <summary>Where a zone or a closure lay that the site no longer has. A later site that has the place is recognised by this.</summary>
/// <param name="FormerId">The id of its row while the site had it.</param>
internal sealed record ZonePlace(string FormerId, IReadOnlyList<PlacedEdge> Edges)
{
    /// <summary>The row was for a single edge, and not for one of the site's zones.</summary>
    public bool IsSingleEdge { get; init; }

    /// <summary>Set if the row stands for a closure, which holds again if the place comes back before this time.</summary>
    public DateTimeOffset? ClosedUntil { get; init; }

    public string? ClosedReason { get; init; }
}

/// <summary>An edge by its ends, in the terms of the site in use.</summary>
/// <param name="Id">Null if the site does not have the edge.</param>
internal sealed record PlacedEdge(string? Id, PlacedNode From, PlacedNode To, bool OneWay);

/// <summary>A node by its name and its position, in metres.</summary>
internal sealed record PlacedNode(string Id, string Floor, double X, double Y);
