using Dispatch.Fleet.Changes;
using Dispatch.Fleet.State;
using Dispatch.Planning;

namespace Dispatch.Service.Callers;

/// <summary>The caller's key was revoked after the request had been let in.</summary>
internal sealed class RevokedKeyException() : Exception("The caller's key has been revoked.")
{
    public static InputFault Fault { get; } = new("Authorization", "holds a key that has been revoked");

    /// <summary>Checks the key again, since a request may be served from a newer state than the one that let it in.</summary>
    public static void ThrowIfRevoked(Caller? caller, FleetState state)
    {
        if (caller is not null && caller.HasRevokedKey(state))
        {
            throw new RevokedKeyException();
        }
    }
}
