using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;

namespace Dispatch.Fleet.Commands.Housekeeping;

/// <summary>
/// The database may have lost its last commits, by a restore or a fail-over. Numbering skips ahead, so that no event's id and no route's
/// version that those commits gave out comes to mean something else.
/// </summary>
/// <remarks>Nothing records how far the lost commits had counted. So the new numbers come from the clock, which runs faster.</remarks>
internal sealed record SkipNumbers : ICommand
{
    private const long NumbersPerSecond = 100_000;

    // Counting from here keeps numbers exact in JavaScript for 2,800 years, and route versions within 32 bits until 2094.
    private static readonly DateTimeOffset Origin = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public void Apply(FleetDraft draft)
    {
        var head = draft.State.Head;
        var seconds = (draft.Now - Origin).TotalSeconds;
        var numberByClock = (long)(seconds * NumbersPerSecond);
        var isNewDatabase = head.Revision == 0;
        if (isNewDatabase || numberByClock <= head.LastNumber)
        {
            return;
        }

        draft.Put(new NumberGapRow(After: head.LastNumber, Before: numberByClock));
        draft.Put(head with { LastNumber = numberByClock, MinRouteVersion = (long)seconds });
    }
}
