using System.Collections.Immutable;
using Dispatch.Fleet.Rows;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.State;

/// <summary>All that is live in the fleet at one moment. It is immutable, so a reader needs no lock.</summary>
/// <remarks>Finished tasks, cleared alerts, observations and events are history, and only the database has them.</remarks>
internal sealed record FleetState
{
    public static FleetState Empty { get; } = new();

    /// <summary>The counters that all commits share, such as the number of the latest one.</summary>
    public HeadRow Head { get; init; } = new();

    public SiteRow? StoredSite { get; init; }

    /// <summary>The stored site, with the zones that <see cref="SingleEdgeZones"/> adds.</summary>
    public SiteGraph? Graph { get; init; }

    /// <summary>In order of id.</summary>
    public ImmutableSortedDictionary<string, RobotRow> Robots { get; init; } = SortedById<RobotRow>();

    public ImmutableSortedDictionary<string, RobotRow> RetiredRobots { get; init; } = SortedById<RobotRow>();

    /// <summary>By the robot's id. A vehicle that has been removed stays, marked as retired.</summary>
    public ImmutableDictionary<string, VehicleRow> Vehicles { get; init; } = [];

    public ImmutableDictionary<string, TaskRow> OpenTasks { get; init; } = ById<TaskRow>();

    public RecentTasks RecentTasks { get; init; } = RecentTasks.None;

    /// <summary>By id. A zone has no row until something is known of it.</summary>
    public ImmutableDictionary<string, ZoneRow> Zones { get; init; } = ById<ZoneRow>();

    public ImmutableDictionary<long, AlertRow> ActiveAlerts { get; init; } = [];

    public ImmutableDictionary<string, KeyRow> KeysByHash { get; init; } = [];

    public ImmutableDictionary<string, WebhookRow> Webhooks { get; init; } = [];

    // The rest are indexes, so that finding what a change affects takes no search. StateUpdates keeps them in step with the rows.

    public ImmutableDictionary<string, KeyRow> KeysById { get; init; } = [];

    /// <summary>The ids of the vehicles that are not retired.</summary>
    public ImmutableDictionary<VehicleName, string> VehicleIds { get; init; } = [];

    /// <summary>Each robot's open tasks, in order of submission.</summary>
    public ImmutableSortedDictionary<string, ImmutableArray<TaskRow>> OpenTasksByRobot { get; init; } =
        ImmutableSortedDictionary.Create<string, ImmutableArray<TaskRow>>(StringComparer.Ordinal);

    /// <summary>The ids of the open tasks that the last plan left out.</summary>
    public ImmutableLookup<HoldReason, string> TasksByHoldReason { get; init; } = ImmutableLookup<HoldReason, string>.Empty;

    /// <summary>For each edge that is in a zone, the ids of the robots that are to take that edge next, or are held for it.</summary>
    public ImmutableLookup<string, string> RobotsByNextEdge { get; init; } = ImmutableLookup<string, string>.Empty;

    /// <summary>For each edge that has ever been closed, by itself or with a zone, the closure that ends last.</summary>
    public ImmutableDictionary<string, ZoneRow> ClosuresByEdge { get; init; } = [];

    /// <summary>The ids of the zone rows that have a closure whose end has not been recorded yet.</summary>
    public ImmutableSortedSet<string> ClosedZoneIds { get; init; } = ImmutableSortedSet.Create<string>(StringComparer.Ordinal);

    /// <summary>The nodes that a robot can drive to but not get back from, with the present closures and long blockages.</summary>
    public DeadEnds DeadEnds { get; init; } = DeadEnds.None;

    /// <summary>The numbers of the active alerts.</summary>
    public ImmutableLookup<AlertSubject, long> AlertsBySubject { get; init; } = ImmutableLookup<AlertSubject, long>.Empty;

    // An immutable dictionary compares each new value with the old one. Comparing rows field by field would cost as much as the write.
    private static ImmutableSortedDictionary<string, T> SortedById<T>()
        where T : class => ImmutableSortedDictionary.Create<string, T>(StringComparer.Ordinal, ReferenceEqualityComparer.Instance);

    private static ImmutableDictionary<string, T> ById<T>()
        where T : class => ImmutableDictionary.Create<string, T>(StringComparer.Ordinal, ReferenceEqualityComparer.Instance);
}
