using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Planning;

namespace Dispatch.Fleet.Commands.Zones;

/// <summary>Staff have closed a zone or an edge until a time, whatever is observed. Closing it again changes the time.</summary>
/// <param name="Reason">Shown to the wards whose tasks wait for the place.</param>
internal sealed record ClosePlace(ClosurePlace Place, DateTimeOffset Until, string? Reason = null) : ICommand
{
    private static readonly TimeSpan MaxLength = TimeSpan.FromDays(90);

    public static EventRow EventAbout(ZoneRow closed) =>
        new("zone.closed") { Zone = closed.Id, Detail = $"Until {closed.ClosedUntil:u}: {closed.ClosedReason}" };

    public void Apply(FleetDraft draft)
    {
        var row = Place.RowIn(draft.State);
        if (Until <= draft.Now || Until - draft.Now > MaxLength)
        {
            throw new InvalidInputException(
                "until", $"must be in the next {MaxLength.Days} days: for longer, take the edges out of the site");
        }

        var closed = row with { ClosedUntil = Until, ClosedReason = Reason ?? "closed by staff" };
        if (closed != row)
        {
            draft.Put(closed);
            draft.Record(EventAbout(closed));
        }
    }
}
