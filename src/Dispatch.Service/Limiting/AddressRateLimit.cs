using System.Net;
using System.Net.Sockets;

namespace Dispatch.Service.Limiting;

/// <summary>Limits the rate of each client address, with a token bucket.</summary>
/// <remarks>.NET's partitioned limiter has no bound on its partitions, and here strangers decide how many there are.</remarks>
/// <param name="requestsPerSecond">0 for no limit.</param>
internal sealed class AddressRateLimit(int requestsPerSecond, TimeProvider clock)
{
    public const int MaxAddresses = 10_000;

    /// <summary>An address that has been quiet may send this many seconds' worth of requests at once.</summary>
    public const int BurstSeconds = 10;

    private const int Ipv6NetworkBytes = 8;

    private readonly Lock gate = new();
    private readonly Dictionary<IPAddress, Bucket> buckets = [];

    public int AddressCount => buckets.Count;

    /// <summary>Counts a request, unless its address is past the limit.</summary>
    /// <param name="address">Null on a Unix socket, whose clients all count as one.</param>
    public bool TryCount(IPAddress? address)
    {
        if (requestsPerSecond == 0)
        {
            return true;
        }

        var client = ClientOf(address ?? IPAddress.None);
        lock (gate)
        {
            var now = clock.GetTimestamp();
            var tokens = TokensOf(client, now);
            if (tokens < 1)
            {
                return false;
            }

            // Forgetting gives each address one more burst, which is little beside a flood from so many addresses.
            if (buckets.Count == MaxAddresses && !buckets.ContainsKey(client))
            {
                buckets.Clear();
            }

            buckets[client] = new Bucket(tokens - 1, now);
            return true;
        }
    }

    /// <summary>An IPv6 host may use any address of its /64 network, so that network is one client.</summary>
    private static IPAddress ClientOf(IPAddress address)
    {
        if (address.AddressFamily == AddressFamily.InterNetwork || address.IsIPv4MappedToIPv6)
        {
            return address.MapToIPv4();
        }

        var bytes = address.GetAddressBytes();
        bytes.AsSpan(Ipv6NetworkBytes).Clear();
        return new IPAddress(bytes);
    }

    private double TokensOf(IPAddress client, long now)
    {
        var capacity = (double)requestsPerSecond * BurstSeconds;
        if (!buckets.TryGetValue(client, out var bucket))
        {
            return capacity;
        }

        var earned = clock.GetElapsedTime(bucket.CountedAt, now).TotalSeconds * requestsPerSecond;
        return Math.Min(capacity, bucket.Tokens + earned);
    }

    private readonly record struct Bucket(double Tokens, long CountedAt);
}
