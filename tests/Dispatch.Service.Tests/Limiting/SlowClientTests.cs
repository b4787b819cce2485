using System.IO.Compression;
using Dispatch.Service.Http;
using Dispatch.Service.Limiting;

namespace Dispatch.Service.Tests;

public class SlowClientTests
{
    private const string StatList = "pickup,dropoff,priority\npharmacy,ward-1n5,stat\n";
    private const string Delivery = """{ "pickup": "pharmacy", "dropoff": "ward-1n5" }""";
    private const int Mebibyte = 1024 * 1024;

    [Theory]
    [InlineData("POST task-lists", 1000)]
    [InlineData("POST task-lists", 30 * Mebibyte)]
    [InlineData("POST task-lists", null)]
    [InlineData("PUT site", 30 * Mebibyte)]
    [InlineData("POST site/preview", null)]
    [InlineData("POST tasks", 1000)]
    [InlineData("POST robots/r1/position", null)]
    public async Task Silent_senders_hold_up_nobody_and_are_timed_out(string route, int? length)
    {
        const int senders = 20;
        await using var service = await TestService.StartAsync(Db.Sqlite, null, "Limits:WaitingWrites=1");
        var silent = await Task.WhenAll(Enumerable.Range(0, senders).Select(_ => RawClient.BeginAsync(service, route, length, "{")));
        await UntilHeldAsync(service, senders);

        (await service.PostAsync("task-lists", StatList)).Succeeded();
        (await service.PostAsync("tasks", Delivery)).Succeeded();
        (await service.PostAsync("site/preview", LargeSite)).Succeeded();

        await service.EventuallyAsync(() =>
        {
            service.Advance(30);
            return Task.FromResult(service.Part<ArrivingBodies>().HeldBytes == 0);
        });
        Assert.All(await Task.WhenAll(silent.Select(client => client.ReadStatusAsync())), status => Assert.Equal(408, status));
        Assert.Contains("Dispatch__Limits__BodySilenceSeconds", service.Log);
        Array.ForEach(silent, client => client.Dispose());
    }

    [Fact]
    public async Task A_sender_that_is_slow_but_not_silent_is_served()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        using var client = await RawClient.BeginAsync(service, "POST tasks", Delivery.Length, "");

        var sent = 0;
        foreach (var piece in Delivery.Chunk(10))
        {
            await UntilHeldAsync(service, sent);
            service.Advance(14);
            await client.SendAsync(new string(piece));
            sent += piece.Length;
        }

        Assert.Equal(201, await client.ReadStatusAsync());
    }

    [Fact]
    public async Task A_sender_that_hangs_up_leaves_nothing_behind()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        using (await RawClient.BeginAsync(service, "POST task-lists", 1000, StatList))
        {
            await UntilHeldAsync(service, StatList.Length);
        }

        await UntilHeldAsync(service, 0);
        Assert.Empty((await service.GetAsync("tasks")).Each("id"));
    }

    [Fact]
    public async Task When_the_room_is_full_the_longest_silent_large_body_gives_way()
    {
        const int part = Mebibyte;
        await using var service = await TestService.StartAsync(
            Db.Sqlite, null, $"Limits:SiteBytes={3 * part}", $"Limits:BufferedBytes={3 * part}");
        using var ward = await RawClient.BeginAsync(service, "POST task-lists", StatList.Length, StatList[..1]);
        using var oldest = await RawClient.BeginAsync(service, "POST task-lists", 2 * part, new string(' ', part));
        await UntilHeldAsync(service, 1 + part);
        using var newer = await RawClient.BeginAsync(service, "POST task-lists", 2 * part, new string(' ', part));
        await UntilHeldAsync(service, 1 + (2 * part));

        using var newest = await RawClient.BeginAsync(service, "POST task-lists", 2 * part, new string(' ', part));

        Assert.Equal(429, await oldest.ReadStatusAsync());
        await UntilHeldAsync(service, 1 + (2 * part));
        await ward.SendAsync(StatList[1..]);
        Assert.Equal(200, await ward.ReadStatusAsync());
    }

    [Fact]
    public async Task A_client_that_does_not_read_its_answer_holds_no_turn()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        var padding = new string('n', 150);
        var nodes = Enumerable.Range(0, 40_000).Select(i => $$"""{ "id": "{{padding}}{{i}}", "floor": "1", "x": 0, "y": 0 }""");
        var site = $$"""{ "name": "wide", "nodes": [{{string.Join(',', nodes)}}], "edges": [] }""";
        using var deaf = await RawClient.BeginAsync(service, "POST site/preview", site.Length, site);
        Assert.Equal(200, await deaf.ReadStatusAsync());

        (await service.PostAsync("site/preview", LargeSite)).Succeeded();
    }

    [Fact]
    public async Task A_small_list_does_not_wait_behind_larger_files()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        var permits = service.Part<WritePermits>();
        using var medium = await permits.WaitForTurnAsync(FileSize.Medium, bytes: 0, default);
        using var otherMedium = await permits.WaitForTurnAsync(FileSize.Medium, bytes: 0, default);
        var large = await permits.WaitForTurnAsync(FileSize.Large, bytes: 0, default);
        var map = service.PostAsync("site/preview", LargeSite);

        (await service.PostAsync("task-lists", StatList)).Succeeded();

        Assert.False(map.IsCompleted);
        large.Dispose();
        (await map).Succeeded();
    }

    [Fact]
    public async Task The_bytes_of_waiting_files_are_bounded()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        var permits = service.Part<WritePermits>();
        var first = await permits.WaitForTurnAsync(FileSize.Large, 100 * Mebibyte, default);
        var second = permits.WaitForTurnAsync(FileSize.Large, 100 * Mebibyte, default);

        var refusal = await Assert.ThrowsAsync<RefusalException>(() => permits.WaitForTurnAsync(FileSize.Large, 29 * Mebibyte, default));

        Assert.Contains("Dispatch__Limits__BufferedBytes", refusal.Message);
        first.Dispose();
        (await second).Dispose();
    }

    [Theory]
    [InlineData(1000, "Small")]
    [InlineData(500_000, "Medium")]
    [InlineData(5_000_000, "Large")]
    public void A_workbook_counts_with_its_unpacked_size(int bytes, string expected)
    {
        using var file = new MemoryStream();
        using (var archive = new ZipArchive(file, ZipArchiveMode.Create))
        {
            using var sheet = archive.CreateEntry("xl/worksheets/sheet1.xml").Open();
            sheet.Write(new byte[bytes]);
        }

        Assert.Equal(expected, $"{FileSizes.Of(file.ToArray())}");
        Assert.Equal(expected, $"{FileSizes.Of(new byte[bytes])}");
        Assert.Equal(FileSize.Small, FileSizes.Of(file.ToArray()[..^10]));
    }

    [Fact]
    public void Arriving_bodies_never_hold_more_than_their_room()
    {
        const int room = 4 * Mebibyte;
        var random = new Random(1);
        var arriving = new ArrivingBodies(room);
        Dictionary<ArrivingBodies.Body, int> sizes = [];
        for (var step = 0; step < 5000; step++)
        {
            var isNew = sizes.Count == 0 || random.Next(3) == 0;
            var body = isNew ? new ArrivingBodies.Body() : sizes.Keys.ElementAt(random.Next(sizes.Count));
            if (random.Next(5) == 0)
            {
                arriving.Release(body);
                sizes.Remove(body);
            }
            else
            {
                sizes[body] = Math.Min(room, sizes.GetValueOrDefault(body) + random.Next(1 << random.Next(22)));
                arriving.Grow(body, sizes[body]);
                Assert.False(body.Dropped.IsCompleted);
            }

            sizes = sizes.Where(entry => !entry.Key.Dropped.IsCompleted).ToDictionary();
            Assert.Equal(sizes.Values.Sum(), arriving.HeldBytes);
            Assert.InRange(arriving.HeldBytes, 0, room);
        }
    }

    private static string LargeSite => Sites.SampleHospital.Json.PadRight(2 * Mebibyte);

    private static Task UntilHeldAsync(TestService service, long bytes) =>
        service.EventuallyAsync(() => Task.FromResult(service.Part<ArrivingBodies>().HeldBytes == bytes));
}
