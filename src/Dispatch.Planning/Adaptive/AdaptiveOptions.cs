namespace Dispatch.Planning.Adaptive;

/// <summary>How long the adaptive policy searches for a better plan, and the parts of the policy that can be turned off.</summary>
public sealed record AdaptiveOptions
{
    /// <summary>A round takes this many steps of the search for each open task. With 0, no task changes its robot.</summary>
    public int IterationsPerTask { get; init; } = 10;

    /// <summary>Whether plans price the chance of being late, and not only the expected time.</summary>
    public bool PricesRisk { get; init; } = true;

    /// <summary>Whether a blockage that has lasted long is expected to last longer, where the zone's history says so.</summary>
    public bool Remembers { get; init; } = true;

    /// <summary>Whether idle robots move to where work is likely to appear.</summary>
    public bool Repositions { get; init; } = true;

    /// <summary>Whether idle robots go to look at zones whose state matters.</summary>
    public bool Scouts { get; init; } = true;
}
