namespace Dispatch.Service.Tests;

/// <summary>What robots and wards do, each expected to succeed.</summary>
internal static class FleetSteps
{
    public static async Task RegisterAsync(this TestService service, string robot, string node = "pharmacy", int capacity = 4) =>
        (await service.PutAsync($"robots/{robot}", new { node, capacity })).Succeeded();

    public static async Task<Answer> SubmitAsync(
        this TestService service, string id, string pickup = "pharmacy", string dropoff = "ward-1n5") =>
        (await service.PostAsync("tasks", new { id, pickup, dropoff })).Succeeded();

    public static async Task<Answer> MoveAsync(this TestService service, string robot, string node, string edge = null) =>
        (await service.PostAsync($"robots/{robot}/position", new { node, edge })).Succeeded();

    public static async Task<Answer> PickUpAsync(this TestService service, string task, string robot) =>
        (await service.PostAsync($"tasks/{task}/pickup", new { robot })).Succeeded();

    public static async Task ObserveAsync(this TestService service, string zone, bool blocked, string robot = null) =>
        (await service.PostAsync("observations", new { zone, blocked, robot })).Succeeded();

    public static async Task<Answer> RouteAsync(this TestService service, string robot) =>
        (await service.GetAsync($"robots/{robot}/route")).Succeeded();

    public static async Task<Answer> TaskAsync(this TestService service, string id) => (await service.GetAsync($"tasks/{id}")).Succeeded();

    /// <summary>A robot that has just loaded a task at its pickup.</summary>
    public static async Task CarryAsync(
        this TestService service, string robot, string task, string pickup = "pharmacy", string dropoff = "ward-1n5")
    {
        await service.RegisterAsync(robot, pickup);
        await service.SubmitAsync(task, pickup, dropoff);
        await service.PickUpAsync(task, robot);
        await service.PlanAsync();
    }

    /// <summary>Follows the route with no memory, as the API describes, until there is nothing to do or it has to wait.</summary>
    public static async Task DriveAsync(this TestService service, string robot)
    {
        for (var turn = 0; turn < 2000; turn++)
        {
            await service.PlanAsync();
            var route = await service.RouteAsync(robot);
            if (route["state"] != "moving")
            {
                return;
            }

            await service.MoveAsync(robot, route["steps.0.node"]);
            var actions = route.Json["steps"][0]["actions"].AsArray();
            foreach (var action in actions)
            {
                (await service.PostAsync($"tasks/{action["task"]}/{action["type"]}", new { robot })).Succeeded();
            }

            if (actions.Count == 0)
            {
                await service.MoveAsync(robot, route["steps.1.node"]);
            }
        }

        Assert.Fail($"Robot {robot} never came to rest.");
    }

    /// <summary>For what a background loop does. The limit only keeps a broken test from hanging.</summary>
    public static async Task EventuallyAsync(this TestService service, Func<Task<bool>> holds)
    {
        for (var attempt = 0; !await holds(); attempt++)
        {
            Assert.True(attempt < 1500, $"It never happened. The log:\n{service.Log}");
            await Task.Delay(20);
        }
    }
}
