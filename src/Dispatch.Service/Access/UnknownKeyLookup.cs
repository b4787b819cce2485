using Dispatch.Service.Replicas;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Access;

/// <summary>Catches up with the database for a key that is not in memory, since another replica may have made it a moment ago.</summary>
/// <remarks>Anyone can send an unknown key. So such requests share their reads, and the reads are spaced out.</remarks>
internal sealed class UnknownKeyLookup(FreshReads reads, Database database)
{
    private static readonly TimeSpan PauseBetweenReads = TimeSpan.FromMilliseconds(100);

    private readonly Lock gate = new();
    private Task pause = Task.CompletedTask;

    // A read that has begun may have missed the key, so a request can only join one that has not.
    private Task? nextRead;

    public Task CatchUpAsync()
    {
        if (!database.IsShared)
        {
            return Task.CompletedTask;
        }

        lock (gate)
        {
            nextRead ??= ReadAfterAsync(pause);
            return nextRead;
        }
    }

    private async Task ReadAfterAsync(Task earlierPause)
    {
        await earlierPause.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        lock (gate)
        {
            nextRead = null;
            pause = Task.Delay(PauseBetweenReads);
        }

        await reads.CatchUpAsync();
    }
}
