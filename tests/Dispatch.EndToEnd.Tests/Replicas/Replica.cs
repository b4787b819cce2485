using System.Diagnostics;
using System.Text.Json.Nodes;
using Dispatch.EndToEnd.Tests.Fleet;

namespace Dispatch.EndToEnd.Tests.Replicas;

/// <summary>One <c>dispatch serve</c> on a PostgreSQL database, and a client of it.</summary>
internal sealed class Replica(DispatchProcess process) : IAsyncDisposable
{
    public const string Key = "the-key-of-the-replica-tests";

    public DispatchProcess Process => process;

    public HttpClient Http { get; } = process.CreateClient(Key);

    public Api Api => new(Http);

    public static async Task<Replica> StartAsync(string database, params (string Name, string Value)[] settings)
    {
        var environment = new Dictionary<string, string>
        {
            ["ConnectionStrings__Dispatch"] = database,
            ["Dispatch__AdminKey"] = Key,
            ["Dispatch__RollingPeriodSeconds"] = "0.5",
            ["Dispatch__IdleRepositioning"] = "false",
            ["Dispatch__IdleScouting"] = "false",
        };
        Array.ForEach(settings, setting => environment[$"Dispatch__{setting.Name}"] = setting.Value);
        return new(await DispatchProcess.ListenAsync(["serve"], environment));
    }

    /// <summary>What <c>/health/ready</c> says.</summary>
    public async Task<bool> PlansAsync()
    {
        using var answer = await Http.GetAsync("/health/ready");
        var detail = (string)JsonNode.Parse(await answer.Content.ReadAsStringAsync())["checks"]["planner"]["detail"];
        return !detail.StartsWith("Standing by", StringComparison.Ordinal);
    }

    public Task SubmitAsync(string task) => Api.PostAsync("tasks", new { id = task, pickup = "pharmacy", dropoff = "ward" });

    public Task UntilAssignedAsync(string task) =>
        UntilAsync($"{task} is assigned", async () => (await Api.GetAsync<TaskAnswer>($"tasks/{task}")).Status == "assigned");

    /// <summary>The limit only keeps a broken test from hanging.</summary>
    public async Task UntilAsync(string goal, Func<Task<bool>> reached)
    {
        var waited = Stopwatch.StartNew();
        while (!await reached())
        {
            Assert.True(waited.Elapsed < TimeSpan.FromMinutes(1), $"Gave up waiting until {goal}.\n{process.Output}");
            await Task.Delay(50);
        }
    }

    public ValueTask DisposeAsync()
    {
        Http.Dispose();
        return process.DisposeAsync();
    }
}
