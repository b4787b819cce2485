using Dispatch.Fleet;
using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;

namespace Dispatch.Simulation.Dispatchers.Product;

/// <summary>The fleet with no database and no clock: each command's change is simply kept. Its time 0 is the start of 1970.</summary>
/// <param name="onEvent">Is called with each event that the fleet records.</param>
internal sealed class InMemoryFleet(FleetSettings settings, Action<EventRow>? onEvent)
{
    // A row's revision is the number of the commit that wrote it. With no commits, one number does for all rows.
    private const long Revision = 1;

    private TransactionContext context = new(settings, DateTimeOffset.UnixEpoch, Revision);

    public FleetState State { get; private set; } = FleetState.Empty;

    /// <summary>Set by any command that calls for a plan. Whoever then plans clears it.</summary>
    public bool WantsPlan { get; set; }

    public void Execute(ICommand command, DateTimeOffset now)
    {
        if (now != context.Now)
        {
            context = context with { Now = now };
        }

        var transaction = new FleetTransaction(State, context);
        transaction.Execute(command);
        var change = transaction.Finish();
        State = change.State;
        WantsPlan |= change.WantsPlan;
        if (onEvent is not null)
        {
            foreach (var happening in change.Rows<EventRow>())
            {
                onEvent(happening);
            }
        }
    }
}
