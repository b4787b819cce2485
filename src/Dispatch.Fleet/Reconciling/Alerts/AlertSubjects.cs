using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Reconciling.Alerts;

/// <summary>
/// Lists the robots, tasks and zones (the subjects) whose alerts are to be checked. The fleet as a whole is a subject too. A list may hold
/// a subject several times.
/// </summary>
internal static class AlertSubjects
{
    /// <summary>The subjects whose alerts may have changed with the rows that a transaction wrote.</summary>
    /// <param name="before">The state before the transaction.</param>
    public static List<AlertSubject> AffectedBy(FleetDraft draft, FleetState before)
    {
        var after = draft.State;
        if (after.StoredSite != before.StoredSite)
        {
            // A new site may have given a zone's row, and with it a silent sensor, another id.
            return [.. All(after), .. after.Zones.Keys.Select(AlertSubject.Zone)];
        }

        List<AlertSubject> subjects = [.. draft.SubjectsToReview];
        var mayCutRobotsOff = after.DeadEnds != before.DeadEnds;
        foreach (var written in draft.Written)
        {
            switch (written.Row)
            {
                case RobotRow robot:
                    AddForRobot(subjects, after, before.FindRobot(robot.Id), robot);
                    break;
                case TaskRow task:
                    AddForTask(subjects, before.FindOpenTask(task.Id));
                    AddForTask(subjects, task);
                    break;
                case ZoneRow zone:
                    AddForZone(subjects, after, zone.Id);
                    mayCutRobotsOff |= ChangesWhatIsShut(before.ZoneRowOf(zone.Id), zone, draft.Now);
                    break;
                case VehicleRow vehicle:
                    subjects.Add(AlertSubject.Robot(vehicle.Id));
                    break;
            }
        }

        return mayCutRobotsOff ? [.. subjects, .. All(after)] : subjects;
    }

    /// <summary>The fleet, every robot, each task that is held up, each zone that is waited for, and all that has an alert.</summary>
    public static List<AlertSubject> All(FleetState state)
    {
        List<AlertSubject> subjects = [AlertSubject.Fleet];
        foreach (var (id, robot) in state.Robots)
        {
            subjects.Add(AlertSubject.Robot(id));
            AddZonesOf(subjects, state, robot.Route.AwaitedEdge());
        }

        // Only a task that is held up can have an alert of its own.
        HashSet<string> cutOffZones = [];
        foreach (var (id, task) in state.OpenTasks)
        {
            if (task.HoldReason is not null || task.Failure is not null)
            {
                subjects.Add(AlertSubject.Task(id));
            }

            if (task.CutOffZone() is { } zone && cutOffZones.Add(zone))
            {
                subjects.Add(AlertSubject.Zone(zone));
            }
        }

        foreach (var (_, alert) in state.ActiveAlerts)
        {
            subjects.AddRange(AlertCause.Of(alert).Subjects());
        }

        return subjects;
    }

    /// <summary>A closure or a lasting blockage may lie anywhere on any robot's route.</summary>
    private static bool ChangesWhatIsShut(ZoneRow before, ZoneRow after, DateTimeOffset now) =>
        !after.HasSameClosureAs(before) || after.HasLastingBlockage(now) != before.HasLastingBlockage(now);

    private static void AddForRobot(List<AlertSubject> subjects, FleetState state, RobotRow? before, RobotRow after)
    {
        subjects.Add(AlertSubject.Robot(after.Id));
        AddZonesOf(subjects, state, before?.Route.AwaitedEdge());
        AddZonesOf(subjects, state, after.Route.AwaitedEdge());

        // The fleet's alert that no charger is in reach depends on which robots have batteries, and which stand in a charger's way.
        var changesWhoCanCharge = before is null
            || ObstructedNode(before) != ObstructedNode(after)
            || BatteryAlerts.IsWatched(before) != BatteryAlerts.IsWatched(after)
            || after.Retired;
        if (changesWhoCanCharge)
        {
            subjects.Add(AlertSubject.Fleet);
        }
    }

    private static string? ObstructedNode(RobotRow robot) => robot.IsInTheWay() ? robot.Node : null;

    private static void AddForTask(List<AlertSubject> subjects, TaskRow? task)
    {
        if (task is null)
        {
            return;
        }

        subjects.Add(AlertSubject.Task(task.Id));
        if (task.Robot is not null)
        {
            subjects.Add(AlertSubject.Robot(task.Robot));
        }

        if (task.CutOffZone() is { } zone)
        {
            subjects.Add(AlertSubject.Zone(zone));
        }

        if (FleetAlerts.Concerns(task))
        {
            subjects.Add(AlertSubject.Fleet);
        }
    }

    private static void AddForZone(List<AlertSubject> subjects, FleetState state, string zone)
    {
        subjects.Add(AlertSubject.Zone(zone));

        // Zones may overlap. A robot that no longer waits for this zone may now wait for another on the same edge.
        foreach (var edge in state.EdgesOfZone(zone))
        {
            if (!state.RobotsByNextEdge[edge].IsEmpty)
            {
                AddZonesOf(subjects, state, edge);
            }
        }
    }

    private static void AddZonesOf(List<AlertSubject> subjects, FleetState state, string? edge)
    {
        if (edge is null)
        {
            return;
        }

        foreach (var zone in state.RequireGraph().ZonesOf(edge))
        {
            subjects.Add(AlertSubject.Zone(zone.Id));
        }
    }
}
