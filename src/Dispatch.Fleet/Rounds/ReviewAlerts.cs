using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Reconciling.Alerts;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Rounds;

/// <summary>
/// Some alerts are out of date. Time may have made a blockage a long one, a setting may have changed, or a routine report may have
/// taken an alert's cause away.
/// </summary>
/// <param name="Subjects">The robots, tasks and zones whose alerts the reconciler is to check.</param>
internal sealed record ReviewAlerts(IReadOnlyList<AlertSubject> Subjects) : ICommand
{
    /// <summary>Looks over the whole state.</summary>
    /// <returns>Null if every alert is as it should be.</returns>
    public static ReviewAlerts? IfOutdated(FleetState state, FleetSettings settings, DateTimeOffset now)
    {
        var difference = AlertDifference.Find(state, AlertSubjects.All(state), settings, now);
        return difference is null ? null : new ReviewAlerts([.. difference.SubjectsToReview()]);
    }

    public void Apply(FleetDraft draft)
    {
        draft.IsPartOfRound = true;
        draft.SubjectsToReview = [.. draft.SubjectsToReview, .. Subjects];
    }
}
