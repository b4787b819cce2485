namespace Dispatch.Service.Tests;

public sealed class EveryPolicy() : TheoryData<string>(
    "adaptive", "expected-wait", "static", "optimistic", "pessimistic", "single-step", "multi-step", "batch");

internal static class FloorSteps
{
    public static async Task<Answer> DoAsync(this TestService service, string path, object body = null) =>
        (await service.PostAsync(path, body)).Succeeded();

    public static async Task<List<string>> AlertsAsync(this TestService service) =>
        [.. (await service.GetAsync("alerts")).Each("kind").Order()];

    public static async Task<List<string>> HistoryAsync(this TestService service, string task) =>
        (await service.GetAsync($"tasks/{task}/history")).Succeeded().Each("type");

    /// <summary>Time passes, the robots say that they are where they were, and a round runs.</summary>
    public static async Task StandAsync(this TestService service, double seconds, params string[] robots)
    {
        service.Advance(seconds);
        foreach (var id in robots)
        {
            var robot = await service.GetAsync($"robots/{id}");
            await service.MoveAsync(id, robot["node"], robot["edge"]);
        }

        await service.PlanAsync();
    }
}
