using System.Threading.RateLimiting;
using Dispatch.Planning;
using Dispatch.Service.Http;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Limiting;

/// <summary>Limits how many writes are in progress at once. Files take turns, but only with files of their own size.</summary>
internal sealed class WritePermits(LimitSettings limits) : IDisposable
{
    private static readonly Dictionary<FileSize, ConcurrencyLimiterOptions> Lanes = new()
    {
        [FileSize.Small] = new() { PermitLimit = 8, QueueLimit = 256 },
        [FileSize.Medium] = new() { PermitLimit = 2, QueueLimit = 16 },
        [FileSize.Large] = new() { PermitLimit = 1, QueueLimit = 16 },
    };

    private readonly ConcurrencyLimiter writes = new(new() { PermitLimit = limits.WaitingWrites });

    private readonly Dictionary<FileSize, ConcurrencyLimiter> files =
        Lanes.ToDictionary(lane => lane.Key, lane => new ConcurrencyLimiter(lane.Value));

    private long waitingLargeBytes;

    /// <exception cref="RefusalException">Too many writes are waiting.</exception>
    public RateLimitLease TakeForWrite()
    {
        var permit = writes.AttemptAcquire();
        if (!permit.IsAcquired)
        {
            throw Busy($"has too many writes waiting; {LimitSettings.Describe(nameof(limits.WaitingWrites), limits.WaitingWrites)}");
        }

        return permit;
    }

    /// <exception cref="RefusalException">Too many files of this size are waiting.</exception>
    public async Task<RateLimitLease> WaitForTurnAsync(FileSize size, int bytes, CancellationToken aborted)
    {
        // The length of the queues is enough to bound the memory of files with few bytes.
        if (bytes <= FileSizes.MaxMediumBytes && size != FileSize.Large)
        {
            return await QueueAsync(size, aborted);
        }

        try
        {
            var bytesWithThis = Interlocked.Add(ref waitingLargeBytes, bytes);
            if (bytesWithThis > limits.BufferedBytes)
            {
                var limit = LimitSettings.Describe(nameof(limits.BufferedBytes), limits.BufferedBytes);
                throw Busy($"has too many bytes of files waiting to be read; {limit}");
            }

            return await QueueAsync(size, aborted);
        }
        finally
        {
            Interlocked.Add(ref waitingLargeBytes, -bytes);
        }
    }

    public void Dispose()
    {
        writes.Dispose();
        foreach (var limiter in files.Values)
        {
            limiter.Dispose();
        }
    }

    private static RefusalException Busy(string cause) => new(StatusCodes.Status429TooManyRequests, [new InputFault("service", cause)]);

    private async Task<RateLimitLease> QueueAsync(FileSize size, CancellationToken aborted)
    {
        var permit = await files[size].AcquireAsync(cancellationToken: aborted);
        if (!permit.IsAcquired)
        {
            throw Busy($"has too many files waiting to be read; the limit is {Lanes[size].QueueLimit} of this size");
        }

        return permit;
    }
}
