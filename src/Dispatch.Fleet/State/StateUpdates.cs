using System.Collections.Immutable;
using Dispatch.Fleet.Rows;

namespace Dispatch.Fleet.State;

/// <summary>Puts a row in a <see cref="FleetState"/>, and keeps the state's indexes in step.</summary>
/// <remarks>This draws no consequences, so it serves both a command's new rows and the rows that are read from the database.</remarks>
internal static class StateUpdates
{
    public static FleetState With(this FleetState state, Row row) => row switch
    {
        RobotRow robot => WithRobot(state, robot),
        TaskRow task => WithTask(state, task),
        ZoneRow zone => WithZone(state, zone),
        VehicleRow vehicle => WithVehicle(state, vehicle),
        AlertRow alert => WithAlert(state, alert),
        SiteRow site => SiteIndexes.WithGraphRebuilt(state with { StoredSite = site }),
        KeyRow key => WithKey(state, key),
        WebhookRow webhook => state with { Webhooks = state.Webhooks.SetItem(webhook.Id, webhook) },
        HeadRow head => state with { Head = head },
        EventRow or ObservationRow or NumberGapRow => state,
        _ => throw new ArgumentException($"The state has no place for a {row.GetType().Name}.", nameof(row)),
    };

    private static FleetState WithRobot(FleetState state, RobotRow robot)
    {
        var byNextEdge = state.RobotsByNextEdge;
        var oldEdge = SiteIndexes.NextEdgeInAZone(state.FindRobot(robot.Id), state.Graph);
        var newEdge = SiteIndexes.NextEdgeInAZone(robot, state.Graph);
        if (oldEdge is not null && oldEdge != newEdge)
        {
            byNextEdge = byNextEdge.Remove(oldEdge, robot.Id);
        }

        if (newEdge is not null && newEdge != oldEdge)
        {
            byNextEdge = byNextEdge.Add(newEdge, robot.Id);
        }

        if (robot.Retired)
        {
            return state with
            {
                Robots = state.Robots.Remove(robot.Id),
                RetiredRobots = state.RetiredRobots.SetItem(robot.Id, robot),
                RobotsByNextEdge = byNextEdge,
            };
        }

        return state with
        {
            Robots = state.Robots.SetItem(robot.Id, robot),
            RetiredRobots = state.RetiredRobots.Remove(robot.Id),
            RobotsByNextEdge = byNextEdge,
        };
    }

    private static FleetState WithTask(FleetState state, TaskRow task)
    {
        var old = state.FindOpenTask(task.Id);
        var byRobot = state.OpenTasksByRobot;
        var byHoldReason = state.TasksByHoldReason;
        if (old?.Robot is { } oldRobot)
        {
            byRobot = byRobot.SetItem(oldRobot, byRobot[oldRobot].Remove(old, ReferenceEqualityComparer.Instance));
        }

        if (old?.HoldReason is { } oldReason)
        {
            byHoldReason = byHoldReason.Remove(oldReason, task.Id);
        }

        var isOpen = !task.Progress.IsFinished;
        if (isOpen && task.Robot is { } robot)
        {
            var tasks = byRobot.TryGetValue(robot, out var others) ? others : [];
            var position = tasks.Count(other => other.Number < task.Number);
            byRobot = byRobot.SetItem(robot, tasks.Insert(position, task));
        }

        if (isOpen && task.HoldReason is { } reason)
        {
            byHoldReason = byHoldReason.Add(reason, task.Id);
        }

        return state with
        {
            OpenTasks = isOpen ? state.OpenTasks.SetItem(task.Id, task) : state.OpenTasks.Remove(task.Id),
            OpenTasksByRobot = byRobot,
            TasksByHoldReason = byHoldReason,
            RecentTasks = state.RecentTasks.With(task),
        };
    }

    private static FleetState WithZone(FleetState state, ZoneRow zone)
    {
        var old = state.FindZoneRow(zone.Id);
        var next = state with { Zones = state.Zones.SetItem(zone.Id, zone) };
        if (zone.ZonedEdge() != old?.ZonedEdge())
        {
            return SiteIndexes.WithGraphRebuilt(next);
        }

        if (!zone.HasSameClosureAs(old))
        {
            return SiteIndexes.WithClosuresRebuilt(next);
        }

        var wasLongBlocked = old is not null && old.WasLastSeenLongBlocked();
        return zone.WasLastSeenLongBlocked() == wasLongBlocked ? next : SiteIndexes.WithDeadEndsRebuilt(next);
    }

    private static FleetState WithVehicle(FleetState state, VehicleRow vehicle)
    {
        var ids = state.VehicleIds;
        if (state.Vehicles.TryGetValue(vehicle.Id, out var old))
        {
            // A replica catches up on rows in any order, so the old name may be another vehicle's by now.
            var hasOldName = ids.GetValueOrDefault(old.Name()) == vehicle.Id;
            var losesOldName = vehicle.Retired || vehicle.Name() != old.Name();
            if (hasOldName && losesOldName)
            {
                ids = ids.Remove(old.Name());
            }
        }

        if (!vehicle.Retired)
        {
            ids = ids.SetItem(vehicle.Name(), vehicle.Id);
        }

        return state with { Vehicles = state.Vehicles.SetItem(vehicle.Id, vehicle), VehicleIds = ids };
    }

    private static FleetState WithKey(FleetState state, KeyRow key)
    {
        var byHash = state.KeysByHash;
        if (state.FindKey(key.Id) is { } old)
        {
            byHash = byHash.Remove(old.Hash);
        }

        return state with { KeysByHash = byHash.SetItem(key.Hash, key), KeysById = state.KeysById.SetItem(key.Id, key) };
    }

    private static FleetState WithAlert(FleetState state, AlertRow alert)
    {
        var isActive = alert.ClearedAt is null;
        var bySubject = state.AlertsBySubject;
        foreach (var subject in AlertSubject.Of(alert.Robot, alert.Task, alert.Zone))
        {
            bySubject = isActive ? bySubject.Add(subject, alert.Number) : bySubject.Remove(subject, alert.Number);
        }

        return state with
        {
            ActiveAlerts = isActive ? state.ActiveAlerts.SetItem(alert.Number, alert) : state.ActiveAlerts.Remove(alert.Number),
            AlertsBySubject = bySubject,
        };
    }
}
