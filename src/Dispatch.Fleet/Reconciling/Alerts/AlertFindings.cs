using Dispatch.Fleet.Changes;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Reconciling.Alerts;

/// <summary>Collects the alerts that a state calls for, as its robots, tasks and zones are examined one by one.</summary>
internal sealed class AlertFindings(FleetState state, FleetSettings settings, DateTimeOffset now)
{
    private readonly Dictionary<AlertCause, string> messages = [];

    // Examining the fleet may read every robot, so it is done once however many changes ask for it.
    private bool hasExaminedFleet;

    public FleetState State => state;

    public FleetSettings Settings => settings;

    public DateTimeOffset Now => now;

    /// <summary>The causes found, each with its message for people.</summary>
    public IReadOnlyDictionary<AlertCause, string> Messages => messages;

    public void Add(AlertCause cause, string message) => messages.TryAdd(cause, message);

    /// <summary>
    /// Adds the alerts that one robot, task or zone, or the fleet as a whole, calls for. They follow from the state alone, so none is
    /// missed or left behind.
    /// </summary>
    public void Examine(AlertSubject subject)
    {
        switch (subject.Kind)
        {
            case AlertSubjectKind.Robot when state.FindRobot(subject.Id) is { } robot:
                RobotAlerts.Find(this, robot);
                BatteryAlerts.Find(this, robot);
                CutOffAlerts.Find(this, robot);
                break;
            case AlertSubjectKind.Task when state.FindOpenTask(subject.Id) is { } task:
                TaskAlerts.Find(this, task);
                break;
            case AlertSubjectKind.Zone:
                ZoneAlerts.Find(this, subject.Id);
                SensorAlerts.Find(this, subject.Id);
                break;
            case AlertSubjectKind.Fleet when !hasExaminedFleet:
                hasExaminedFleet = true;
                FleetAlerts.Find(this);
                break;
        }
    }
}
