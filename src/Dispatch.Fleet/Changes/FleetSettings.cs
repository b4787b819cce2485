using Dispatch.Fleet.Rows;
using Dispatch.Planning;
using Dispatch.Planning.Estimation;
using Dispatch.Planning.Sites;

namespace Dispatch.Fleet.Changes;

/// <summary>The settings that the fleet's rules depend on. The defaults are the service's.</summary>
internal sealed record FleetSettings
{
    private const int HeartbeatsPerTimeout = 30;

    /// <summary>The silence after which a robot is offline.</summary>
    public TimeSpan RobotTimeout { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>A heartbeat that says nothing new is stored only when the last one stored is this old.</summary>
    public TimeSpan HeartbeatPrecision => RobotTimeout / HeartbeatsPerTimeout;

    /// <summary>Whether a report that says nothing new is still to be stored, to show that the robot is there.</summary>
    public bool IsHeartbeatDue(DateTimeOffset lastStoredAt, DateTimeOffset heardAt) => heardAt - lastStoredAt >= HeartbeatPrecision;

    /// <summary>How much longer than expected a robot may take over its next move, pickup or dropoff before it counts as stalled.</summary>
    public TimeSpan StallTime { get; init; } = TimeSpan.FromSeconds(90);

    /// <summary>The longest time between planning rounds.</summary>
    public TimeSpan RollingPeriod { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>The time at the pickup, for a task that does not state its own.</summary>
    public double LoadSeconds { get; init; }

    /// <summary>The time at the dropoff, for a task that does not state its own.</summary>
    public double UnloadSeconds { get; init; }

    public PlannerOptions Planner { get; init; } = new();

    /// <summary>
    /// Whether the planner searches in full after an observation that only confirms what was known of a zone. If false, it takes a change
    /// between blocked and free, or a change of closure.
    /// </summary>
    public bool RepeatedSightingsAreNews { get; init; } = true;

    /// <summary>How each zone's mean free and blocked times are learnt from observations; null to learn nothing.</summary>
    public EstimationOptions? Estimation { get; init; } = new();

    /// <summary>What to add to the fleet's clock to get the date and time of day. A simulation's clock starts at 0 on any date.</summary>
    public double CalendarShiftSeconds { get; init; }

    public SiteCalendar CalendarOf(SiteGraph graph) => new(graph.TimeZone, CalendarShiftSeconds);

    /// <summary>The hour of the week whose means are to be planned with; null under the thesis's policies and estimators.</summary>
    public int? HourToPlanFor(SiteGraph graph, DateTimeOffset now)
    {
        var usesPatterns = Planner.Policy == Policy.Adaptive && Estimation is { PerZone: true };
        return usesPatterns ? CalendarOf(graph).HourAt(now.ToSeconds()).OfWeek : null;
    }
}
