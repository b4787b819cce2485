using Dispatch.Fleet.Rows;
using Dispatch.Service.Events;
using Dispatch.Service.Tests.Storage;

namespace Dispatch.Service.Tests.Events;

public class ManyStreamsTests
{
    [Fact]
    public async Task Two_replicas_with_80_streams_each_need_a_handful_of_connections()
    {
        await using var server = await PostgresCluster.StartAsync();
        await using var first = await OnPostgres.StartAsync(server.ConnectionString, plansInBackground: true);
        await using var second = await OnPostgres.StartAsync(server.ConnectionString, plansInBackground: true);
        List<EventReader> streams = [];
        for (var count = 0; count < 80; count++)
        {
            streams.Add(await EventReader.OpenAsync(first, "?type=task.queued"));
            streams.Add(await EventReader.OpenAsync(second, "?type=task.queued"));
        }

        for (var task = 0; task < 5; task++)
        {
            await first.SubmitAsync($"t{task}");
            Assert.All(await Task.WhenAll(streams.Select(stream => stream.NextTaskAsync())), heard => Assert.Equal($"t{task}", heard));
        }

        const string Connections = "SELECT count(*) FROM pg_stat_activity WHERE application_name = 'dispatch'";
        Assert.InRange((long)await OnPostgres.RunAsync(server.ConnectionString, Connections), 2, 12);
        streams.ForEach(stream => stream.Dispose());
    }

    [Fact]
    public async Task Streams_are_capped_for_the_replica_and_for_each_caller_and_a_closed_one_makes_room()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite, null, "Limits:EventStreams=4");
        await service.BecomeAsync("viewer");
        using var first = await EventReader.OpenAsync(service);
        using var second = await EventReader.OpenAsync(service);
        (await service.GetAsync("events")).IsProblem(429, "Authorization", "Dispatch__Limits__EventStreams");

        await service.BecomeAsync("viewer");
        using var third = await EventReader.OpenAsync(service);
        using var fourth = await EventReader.OpenAsync(service);
        await service.BecomeAsync("viewer");
        (await service.GetAsync("events")).IsProblem(429, "service", "the limit is 4");

        first.Dispose();
        await service.EventuallyAsync(async () => (await service.GetAsync("events")).Status == 200);
    }

    [Fact]
    public async Task Readers_at_any_positions_get_every_later_event_once_and_share_the_queries()
    {
        const int PageSize = 7;
        for (var seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            var numbers = Enumerable.Range(1, 200).Where(number => number == 200 || random.Next(3) > 0).ToList();
            var queries = 0;
            var reads = new SharedEventReads(async position =>
            {
                queries++;
                await Task.Yield();
                List<EventRow> events = [.. numbers.Where(number => number > position).Take(PageSize).Select(EventWith)];
                return new EventPage(events, events[^1].Number, HasGap: false);
            });

            int[] starts = [0, .. Enumerable.Range(0, 99).Select(_ => random.Next(20))];
            var heard = await Task.WhenAll(starts.Select(start => ReadToEndAsync(reads, start)));

            Assert.All(starts.Zip(heard), reader => Assert.Equal(numbers.Where(number => number > reader.First), reader.Second));
            Assert.InRange(queries, 1, 2 * numbers.Count / PageSize);
        }

        static EventRow EventWith(int number) => new("task.queued") { Number = number };
    }

    private static async Task<List<int>> ReadToEndAsync(SharedEventReads reads, long position)
    {
        List<int> heard = [];
        while (position < 200)
        {
            var page = await reads.ReadAfterAsync(position, CancellationToken.None);
            heard.AddRange(page.Events.Select(row => (int)row.Number));
            position = page.NextPosition;
        }

        return heard;
    }
}
