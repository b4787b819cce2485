using Dispatch.Fleet;
using Dispatch.Fleet.Changes;

namespace Dispatch.Service.Storage;

/// <summary>Stores something whose secret is shown only once, in such a way that a request which gets 503 can be sent again.</summary>
/// <remarks>
/// The first commit may land while its answer is lost, and the secret with it. So that commit marks the secret as unshown, which lets the
/// same request replace it. A second commit takes the mark away.
/// </remarks>
internal static class NewSecrets
{
    /// <returns>What the first command has changed.</returns>
    public static async Task<FleetChange> AddWithSecretAsync(this FleetStore store, ICommand add, ICommand markShown)
    {
        var change = await store.ExecuteAsync(add);
        try
        {
            await store.ExecuteAsync(markShown);
        }
        catch (Exception failure) when (Database.IsFailure(failure))
        {
            // The secret is stored and works, so it is shown all the same. The store has logged the failure.
        }

        return change;
    }
}
