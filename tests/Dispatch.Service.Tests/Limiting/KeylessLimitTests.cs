using System.Net;
using Dispatch.Service.Access;
using Dispatch.Service.Limiting;
using Microsoft.Extensions.Time.Testing;

namespace Dispatch.Service.Tests;

public class KeylessLimitTests
{
    private const string OneASecond = "Limits:KeylessRequestsPerSecond=1";
    private const int Burst = AddressRateLimit.BurstSeconds;

    [Theory]
    [InlineData(null, "me", 401)]
    [InlineData("wrong", "me", 401)]
    [InlineData("wrong", "no-such-route", 401)]
    [InlineData(null, "/metrics", 200)]
    [InlineData("wrong", "/no-such-page", 404)]
    public async Task An_address_past_the_limit_keeps_its_valid_keys_its_probes_and_the_page(string? key, string path, int usualStatus)
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, null, OneASecond);
        var valid = await service.BecomeAsync("viewer");
        service.Key = key;

        await SpendBurstAsync(service, path, usualStatus);
        var refusal = await service.GetAsync(path);

        refusal.IsProblem(429, "address", "Dispatch__Limits__KeylessRequestsPerSecond");
        Assert.Equal(TimeSpan.FromSeconds(1), refusal.Headers.RetryAfter.Delta);
        (await service.GetAsync("/health/live")).Succeeded();
        (await service.GetAsync("/health/ready")).Succeeded();
        (await service.GetAsync("/")).Succeeded();
        service.Key = valid;
        (await service.GetAsync("me")).Succeeded();
        (await service.GetAsync("/metrics")).Succeeded();

        service.Key = key;
        service.Advance(1);
        Assert.Equal(usualStatus, (await service.GetAsync(path)).Status);
        Assert.Equal(429, (await service.GetAsync(path)).Status);
    }

    [Theory]
    [InlineData("127.0.0.1", "192.0.2.2", 401)]
    [InlineData("127.0.0.1", "192.0.2.2, 192.0.2.1", 429)]
    [InlineData("127.0.0.1,198.51.100.0/24", "192.0.2.1, 198.51.100.7", 429)]
    [InlineData("127.0.0.2", "192.0.2.2", 429)]
    [InlineData("", "192.0.2.2", 429)]
    public async Task Only_a_trusted_proxy_names_the_client(string trusted, string nextForwardedFor, int expected)
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, null, OneASecond, $"TrustedProxies={trusted}");
        service.Key = null;
        await SpendBurstAsync(service, "me", 401, ("X-Forwarded-For", "192.0.2.1"));

        Assert.Equal(expected, (await service.GetAsync("me", ("X-Forwarded-For", nextForwardedFor))).Status);
    }

    [Fact]
    public async Task A_key_from_another_replica_works_at_once_from_an_address_past_the_limit()
    {
        await using var first = await TestService.StartAsync(Db.Postgres, null, OneASecond);
        await using var second = await TestService.StartAsync(Db.Sqlite, _ => first.Setup);
        second.Key = KeySecrets.Create();
        var flood = await Task.WhenAll(Enumerable.Range(0, 3 * Burst).Select(_ => second.GetAsync("me")));
        Assert.Equal(2 * Burst, flood.Count(answer => answer.Status == 429));

        second.Key = await first.BecomeAsync("viewer");

        (await second.GetAsync("me")).Succeeded();
    }

    [Fact]
    public async Task Unknown_keys_share_their_reads_of_the_database()
    {
        const int requests = 10_000;
        await using var service = await TestService.StartAsync(Db.Postgres);
        var lookup = service.Part<UnknownKeyLookup>();

        var reads = Enumerable.Range(0, requests).Select(_ => lookup.CatchUpAsync()).ToHashSet();

        await Task.WhenAll(reads);
        Assert.InRange(reads.Count, 1, requests / 100);
    }

    [Theory]
    [InlineData("2001:db8::1", "2001:db8::ffff:2", false)]
    [InlineData("2001:db8::1", "2001:db8:0:1::1", true)]
    [InlineData("192.0.2.1", "::ffff:192.0.2.1", false)]
    [InlineData("::ffff:192.0.2.1", "::ffff:192.0.2.2", true)]
    public void An_IPv6_network_is_one_client(string busy, string other, bool isOtherLetIn)
    {
        var limit = new AddressRateLimit(1, new FakeTimeProvider());

        Assert.Equal(Burst, Enumerable.Range(0, 2 * Burst).Count(_ => limit.TryCount(IPAddress.Parse(busy))));
        Assert.Equal(isOtherLetIn, limit.TryCount(IPAddress.Parse(other)));
    }

    [Fact]
    public void Any_number_of_addresses_takes_bounded_memory()
    {
        var limit = new AddressRateLimit(1, new FakeTimeProvider());
        for (var address = 0; address < 3 * AddressRateLimit.MaxAddresses; address++)
        {
            Assert.True(limit.TryCount(new IPAddress(address)));
            Assert.InRange(limit.AddressCount, 1, AddressRateLimit.MaxAddresses);
        }
    }

    private static async Task SpendBurstAsync(TestService service, string path, int status, params (string, string)[] headers)
    {
        for (var sent = 0; sent < Burst; sent++)
        {
            Assert.Equal(status, (await service.GetAsync(path, headers)).Status);
        }
    }
}
