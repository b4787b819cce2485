using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Reconciling.Alerts;
using Dispatch.Fleet.State;

namespace Dispatch.Fleet.Rounds;

/// <summary>
/// Some subjects' alerts are out of date although none of their rows has changed. Time alone does that, as when a blockage has become a
/// long one, and so does a new setting.
/// </summary>
internal sealed record ReviewAlerts(IReadOnlyList<AlertSubject> Subjects) : ICommand
{
    /// <summary>Looks over the whole state.</summary>
    /// <returns>Null if every alert is as it should be.</returns>
    public static ReviewAlerts? IfOutdated(FleetState state, FleetSettings settings, DateTimeOffset now)
    {
        var difference = AlertDifference.Find(state, AlertSubjects.All(state), settings, now);
        return difference is null ? null : new ReviewAlerts([.. difference.SubjectsToReview()]);
    }

    public void Apply(FleetDraft draft) => draft.SubjectsToReview = [.. draft.SubjectsToReview, .. Subjects];
}
