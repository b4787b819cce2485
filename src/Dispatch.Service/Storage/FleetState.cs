using System.Collections.Immutable;
using Dispatch.Planning.LifeCycle;
using Dispatch.Planning.Sites;
using Dispatch.Service.Access;
using Dispatch.Service.Alerts;
using Dispatch.Service.Robots;
using Dispatch.Service.Sites;
using Dispatch.Service.Tasks;
using Dispatch.Service.Vehicles;
using Dispatch.Service.Webhooks;
using Dispatch.Service.Zones;

namespace Dispatch.Service.Storage;

/// <summary>The live part of the database at one revision. Immutable, so a reader needs no lock.</summary>
internal sealed record FleetState
{
    public static FleetState Empty { get; } = new();

    public Head Head { get; init; } = new();

    public SiteRow? StoredSite { get; init; }

    /// <summary>The stored site, plus a zone for each edge outside its zones that has been reported blocked.</summary>
    public SiteGraph? Graph { get; init; }

    public ImmutableDictionary<string, RobotRow> Robots { get; init; } = [];

    public ImmutableDictionary<string, RobotRow> RetiredRobots { get; init; } = [];

    /// <summary>By the robot's id. One that has been removed stays, marked as retired.</summary>
    public ImmutableDictionary<string, VehicleRow> Vehicles { get; init; } = [];

    /// <summary>The ids of the vehicles that are not retired.</summary>
    public ImmutableDictionary<VehicleName, string> VehicleIds { get; init; } = [];

    public ImmutableDictionary<string, TaskRow> OpenTasks { get; init; } = [];

    public ImmutableDictionary<string, ImmutableHashSet<string>> OpenTasksByRobot { get; init; } = [];

    public ImmutableDictionary<string, ZoneRow> Zones { get; init; } = [];

    public ImmutableDictionary<string, KeyRow> KeysByHash { get; init; } = [];

    public ImmutableDictionary<long, AlertRow> ActiveAlerts { get; init; } = [];

    public ImmutableDictionary<string, WebhookRow> Webhooks { get; init; } = [];

    public SiteGraph RequireGraph() =>
        Graph ?? throw new WrongStateException("site", "there is no site yet: send one with PUT /api/v1/site");

    public IEnumerable<TaskRow> TasksOf(string robot) =>
        OpenTasksByRobot.GetValueOrDefault(robot, []).Select(id => OpenTasks[id]).OrderBy(task => task.Number);

    public long LoadOnBoard(string robot) => TasksOf(robot).Where(task => task.Progress.IsOnBoard).Sum(task => (long)task.Load);

    public FleetState WithGraphRebuilt() =>
        StoredSite is null ? this : this with { Graph = new SiteGraph(ReportedZones.AddTo(StoredSite.Site, Zones.Values)) };
}
