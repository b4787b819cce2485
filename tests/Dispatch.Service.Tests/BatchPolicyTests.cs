using Dispatch.Solver;

namespace Dispatch.Service.Tests;

public class BatchPolicyTests
{
    private const string Warning = "Tasks were assigned greedily";

    [Fact]
    public async Task The_batch_policy_gives_the_only_strong_robot_the_heavy_task()
    {
        Prerequisite.RequireSolver(NativeSolver.LoadFault);
        await using var service = await TestService.StartAsync(
            Db.Sqlite, null, "Policy=batch", "MaxTasksPerRobot=1", "BatchTimeLimitSeconds=60");
        await service.RegisterAsync("strong", "pharmacy", capacity: 4);
        await service.RegisterAsync("weak", "f1-c6", capacity: 1);
        await service.SubmitAsync("light");
        service.Advance(1);
        (await service.PostAsync("tasks", new { id = "heavy", pickup = "pharmacy", dropoff = "ward-1n5", load = 4 })).Succeeded();

        await service.PlanAsync();

        Assert.Contains("[+heavy]", (await service.RouteAsync("strong")).Steps);
        Assert.Contains("[+light]", (await service.RouteAsync("weak")).Steps);
        Assert.DoesNotContain(Warning, service.Log);
    }

    [Fact]
    public async Task Fallbacks_are_logged_at_most_once_in_ten_minutes()
    {
        Prerequisite.RequireSolver(NativeSolver.LoadFault);
        await using var service = await TestService.StartAsync(
            Db.Sqlite, null, "Policy=batch", "BatchMaxWork=0", "RobotTimeoutSeconds=3600");
        await service.RegisterAsync("r1");
        await service.RegisterAsync("r2");

        foreach (var (round, warnings) in new[] { (1, 1), (2, 1), (3, 2) })
        {
            await service.SubmitAsync($"a{round}", "f1-c4");
            await service.SubmitAsync($"b{round}", "f1-c6");
            await service.PlanAsync();
            Assert.Equal("assigned", (await service.TaskAsync($"b{round}"))["status"]);
            Assert.Equal(warnings, service.Log.Split(Warning).Length - 1);
            service.Advance(300);
        }

        Assert.Contains("work limit (rounds since the last warning: 2)", service.Log);
    }
}
