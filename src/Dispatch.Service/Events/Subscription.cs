using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Events;

/// <summary>Which events the reader of a stream gets, and for how long.</summary>
internal sealed class Subscription(Caller caller, EventTypeFilter types, FleetStore store)
{
    /// <summary>A stream stays open long after its key was checked. A token is checked again by the middleware that admitted it.</summary>
    public bool IsStillAuthorized() => !caller.HasRevokedKey(store.State);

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
