namespace Dispatch.Fleet.Rows;

/// <summary>The one row that every commit locks and advances, which puts all commits in a single order.</summary>
internal sealed record HeadRow : Row
{
    public int Id { get; init; } = 1;

    /// <summary>The number of the last commit that called for a new plan.</summary>
    public long PlanWantedAt { get; init; }

    /// <summary>The last number given to a task, an observation, an alert or an event. Lists are paged by these numbers.</summary>
    public long LastNumber { get; init; }

    /// <summary>Rises with each new leader among the replicas, so that the writes of earlier leaders can be refused.</summary>
    public long Epoch { get; init; }

    /// <summary>Events up to this number may have been deleted as too old.</summary>
    public long PrunedThrough { get; init; }

    /// <summary>The least version that a changed route gets. It is above any that lost commits may have given out.</summary>
    public long MinRouteVersion { get; init; }

    /// <summary>When a planning round last succeeded, to within some seconds.</summary>
    public DateTimeOffset? PlannedAt { get; init; }

    /// <summary>Who made the latest commits, by which a replica tells whether the database still has the history that it knows.</summary>
    public string? Lineage { get; init; }

    public override object Key() => Id;
}
