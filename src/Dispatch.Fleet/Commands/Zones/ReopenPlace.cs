using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;

namespace Dispatch.Fleet.Commands.Zones;

/// <summary>Staff have ended a closure early. Nothing changes if the place is not closed.</summary>
internal sealed record ReopenPlace(ClosurePlace Place) : ICommand
{
    /// <summary>Ends the row's closure, if it has one, and records the reopening.</summary>
    public static void EndClosure(FleetDraft draft, ZoneRow row)
    {
        if (row is { ClosedReason: not null, ClosedUntil: { } until })
        {
            draft.Put(row with { ClosedUntil = Instants.Earlier(until, draft.Now), ClosedReason = null });
            draft.Record(new EventRow("zone.reopened") { Zone = row.Id });
        }
    }

    public void Apply(FleetDraft draft) => EndClosure(draft, Place.RowIn(draft.State));
}
