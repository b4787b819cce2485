using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Planning.Tours;

namespace Dispatch.Fleet.Reconciling.Alerts;

/// <summary>Alerts about a task that is stuck until a person steps in.</summary>
internal static class TaskAlerts
{
    public static void Find(AlertFindings findings, TaskRow task)
    {
        if (task.Failure is { } failure)
        {
            findings.Add(new AlertCause("handoverFailed", Task: task.Id), $"Task '{task.Id}' is held up. {failure.Message}");
        }
        else if (task.CutOffZone() is { } zone)
        {
            FindCutOff(findings, task, findings.State.ZoneRowOf(zone));
        }
        else if (task.HoldReason is { } reason && CauseOf(task, reason) is { } cause)
        {
            findings.Add(cause, $"Task '{task.Id}' is held up. {HoldExplanations.Of(reason, task)}");
        }
    }

    /// <summary>Staff may want to carry an urgent or stat load themselves. Routine ones share their zone's alert.</summary>
    private static void FindCutOff(AlertFindings findings, TaskRow task, ZoneRow zone)
    {
        if (task.Priority > Priority.Routine)
        {
            findings.Add(
                new AlertCause("taskCutOff", Task: task.Id),
                $"Task '{task.Id}' is {ApiNames.Of(task.Priority)}, and is held up. {HoldExplanations.OfCutOff(task, zone, findings.Now)}");
        }
    }

    /// <param name="reason">Why the last plan left the task out.</param>
    /// <returns>Null if the task only has to wait its turn.</returns>
    private static AlertCause? CauseOf(TaskRow task, HoldReason reason) => reason switch
    {
        HoldReason.Stranded => new("taskStranded", task.Robot, task.Id),
        HoldReason.TooHeavy or HoldReason.Unreachable or HoldReason.BeyondRange => new("taskImpossible", Task: task.Id),

        // The task waits for one robot: the one that was already sent for its load, or else the one that staff have chosen.
        HoldReason.NoRobot when task.PromisedTo is not null => new("pickupUnconfirmed", task.PromisedTo, task.Id),
        HoldReason.NoRobot when task.PinnedTo is not null => new("pinnedRobotUnavailable", task.PinnedTo, task.Id),
        _ => null,
    };
}
