using System.Globalization;
using Dispatch.Formats.Scenarios;

namespace Dispatch.Service.Tests.HardDays;

/// <summary>
/// Plays whole hard days on random sites. <c>DISPATCH_HARD_DAY_SEEDS</c> chooses the seeds, as a count or as a range such as 100-200.
/// </summary>
public class HardDayPropertyTests
{
    public static TheoryData<int> Seeds()
    {
        var setting = Environment.GetEnvironmentVariable("DISPATCH_HARD_DAY_SEEDS") ?? "8";
        var bounds = setting.Split('-').Select(bound => int.Parse(bound, CultureInfo.InvariantCulture)).ToList();
        var first = bounds.Count == 1 ? 1 : bounds[0];
        return [.. Enumerable.Range(first, bounds[^1] - first + 1)];
    }

    [Theory, MemberData(nameof(Seeds))]
    public void The_principles_hold_all_day_and_every_task_is_delivered(int seed)
    {
        var scenario = new RandomHardDay(seed).Scenario();
        if (Environment.GetEnvironmentVariable("DISPATCH_HARD_DAY_FILE") is { } file)
        {
            File.WriteAllText(file, ScenarioJson.Write(scenario));
        }

        var day = new PlayedDay(scenario);

        Assert.Equal(scenario.Tasks.Select(task => task.Id).Order(), day.Trace("dropoff").Select(dropoff => dropoff.Task).Order());
    }
}
