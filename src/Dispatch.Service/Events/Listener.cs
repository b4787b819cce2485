using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Events;

/// <summary>What the reader of a stream may hear, and for how long: a stream outlives the check that let it in.</summary>
internal sealed class Listener(Caller caller, TypeFilter types, FleetStore store, TimeProvider clock)
{
    // A token's end cannot be seen from here, so its holder has to come back and show it again.
    private readonly DateTimeOffset tokenTrustedUntil = clock.GetUtcNow().AddMinutes(5);

    public bool IsAdmitted => caller.KeyHash is { } hash
        ? store.State.KeysByHash.GetValueOrDefault(hash) is { RevokedAt: null }
        : ReferenceEquals(caller, Caller.ConfiguredAdmin) || clock.GetUtcNow() < tokenTrustedUntil;

    public bool Hears(EventRow happening) => types.Matches(happening)
        && (caller.Role != Role.Ward || (happening is { Task: not null, Ward: { } ward } && ward == caller.Subject));
}
