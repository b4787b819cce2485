using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Events;

/// <summary>
/// Which events the reader of a stream gets, and for how long. A stream stays open long after its key or token was checked, so it has to
/// check again.
/// </summary>
internal sealed class Subscription(Caller caller, EventTypeFilter types, FleetStore store, TimeProvider clock)
{
    // A caller does not carry its token's expiry, so the stream ends after this long and the reader has to show the token again.
    private static readonly TimeSpan MaxDurationWithToken = TimeSpan.FromMinutes(5);

    private readonly DateTimeOffset startedAt = clock.GetUtcNow();

    public bool IsStillAuthorized()
    {
        if (ReferenceEquals(caller, Caller.ConfiguredAdmin))
        {
            return true;
        }

        if (caller.KeyHash is not null)
        {
            return !caller.HasRevokedKey(store.State);
        }

        return clock.GetUtcNow() < startedAt + MaxDurationWithToken;
    }

    public bool Includes(EventRow row)
    {
        if (caller.Role == Role.Ward && !IsAboutOwnTask(row))
        {
            return false;
        }

        return types.Matches(row);
    }

    private bool IsAboutOwnTask(EventRow row) => row.Task is not null && row.Ward is not null && row.Ward == caller.Subject;
}
