using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Reconciling.Alerts;

/// <summary>Compares the alerts that some robots, tasks or zones (the subjects) should have with those that they do have.</summary>
/// <param name="Outdated">The active alerts whose cause has gone.</param>
/// <param name="Missing">The causes that have no alert yet, each with its message.</param>
internal sealed record AlertDifference(List<AlertRow> Outdated, List<KeyValuePair<AlertCause, string>> Missing)
{
    /// <returns>Null if there is nothing to raise or clear.</returns>
    public static AlertDifference? Find(FleetState state, List<AlertSubject> subjects, FleetSettings settings, DateTimeOffset now)
    {
        var findings = new AlertFindings(state, settings, now);
        foreach (var subject in subjects)
        {
            findings.Examine(subject);
        }

        var isAllWell = state.ActiveAlerts.IsEmpty && findings.Messages.Count == 0;
        return isAllWell ? null : Compare(findings, subjects);
    }

    /// <summary>The robots, tasks and zones that the outdated and the missing alerts are about.</summary>
    public IEnumerable<AlertSubject> SubjectsToReview()
    {
        var causes = Outdated.Select(AlertCause.Of).Concat(Missing.Select(missing => missing.Key));
        return causes.SelectMany(cause => cause.Subjects());
    }

    private static AlertDifference? Compare(AlertFindings findings, List<AlertSubject> subjects)
    {
        var state = findings.State;

        // An alert may name both a robot and a task, and stays while either gives cause for it. So both are examined.
        var alerts = ActiveAlertsOf(state, subjects).ToList();
        foreach (var other in alerts.SelectMany(alert => AlertCause.Of(alert).Subjects()).Except(subjects))
        {
            findings.Examine(other);
        }

        var outdated = alerts.FindAll(alert => !IncidentAlerts.IsIncident(alert) && !findings.Messages.ContainsKey(AlertCause.Of(alert)));
        var missing = findings.Messages.Where(found => !HasAlert(state, found.Key)).ToList();
        return outdated.Count + missing.Count == 0 ? null : new AlertDifference(outdated, missing);
    }

    private static IEnumerable<AlertRow> ActiveAlertsOf(FleetState state, IEnumerable<AlertSubject> subjects) =>
        subjects.SelectMany(subject => state.AlertsBySubject[subject]).Distinct().Select(number => state.ActiveAlerts[number]);

    /// <summary>An alert is indexed under each of its subjects, so the first one is enough to find it.</summary>
    public static bool HasAlert(FleetState state, AlertCause cause) =>
        ActiveAlertsOf(state, cause.Subjects().Take(1)).Any(alert => AlertCause.Of(alert) == cause);
}
