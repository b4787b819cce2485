using Npgsql;

namespace Dispatch.EndToEnd.Tests.Replicas;

/// <summary>Two replicas, started at once, named for what they did first.</summary>
internal sealed record ReplicaPair(Replica Planner, Replica Standby) : IAsyncDisposable
{
    /// <summary>Each replica's connections carry a name of its own in the setting <c>test.replica</c>.</summary>
    public string PlannerName { get; private init; }

    public static async Task<ReplicaPair> StartAsync(string database, params (string, string)[] settings)
    {
        string[] names = ["a", "b"];
        var starts = names
            .Select(name => new NpgsqlConnectionStringBuilder(database) { Options = $"-c test.replica={name}" })
            .Select(connection => Replica.StartAsync(connection.ToString(), settings))
            .ToArray();
        try
        {
            var both = await Task.WhenAll(starts);
            var planner = -1;
            await both[0].UntilAsync("one plans", async () =>
                (planner = Array.IndexOf(await Task.WhenAll(both.Select(replica => replica.PlansAsync())), true)) >= 0);
            return new(both[planner], both[1 - planner]) { PlannerName = names[planner] };
        }
        catch
        {
            foreach (var start in starts.Where(start => start.IsCompletedSuccessfully))
            {
                await (await start).DisposeAsync();
            }

            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Planner.DisposeAsync();
        await Standby.DisposeAsync();
    }
}
