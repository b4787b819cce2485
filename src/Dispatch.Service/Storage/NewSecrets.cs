using Dispatch.Fleet.Changes;

namespace Dispatch.Service.Storage;

/// <summary>Stores something whose secret is shown only once, in such a way that a request which gets 503 can be sent again.</summary>
/// <remarks>
/// The first commit may land while its answer is lost, and the secret with it. So that commit marks the secret as unshown, which lets the
/// same request replace it. A second commit takes the mark away.
/// </remarks>
internal static class NewSecrets
{
    /// <summary>Makes the second commit. If the database fails now, the secret is stored and works, so it is still to be shown.</summary>
    public static async Task MarkShownAsync(this FleetStore store, ICommand markShown)
    {
        try
        {
            await store.ExecuteAsync(markShown);
        }
        catch (Exception failure) when (Database.IsFailure(failure))
        {
            // The store has logged the failure.
        }
    }
}
