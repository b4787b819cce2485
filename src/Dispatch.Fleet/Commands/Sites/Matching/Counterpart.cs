namespace Dispatch.Fleet.Commands.Sites.Matching;

/// <summary>How sure it is that some edges of a new site are the same stretch as an edge of the old one.</summary>
internal enum Certainty
{
    Certain,

    /// <summary>The surroundings say so, and the ids say otherwise.</summary>
    Likely,

    /// <summary>Any or none of the edges may be the stretch.</summary>
    Unclear,
}

/// <summary>What has become of an old edge.</summary>
/// <param name="Edges">In the new site. There are none if the stretch has plainly been removed.</param>
internal sealed record Counterpart(IReadOnlyList<int> Edges, Certainty Certainty = Certainty.Certain)
{
    public static Counterpart Removed { get; } = new([]);
}
