using Dispatch.Planning.Search;

namespace Dispatch.Planning.Adaptive;

/// <summary>Sets each task that has changed hands beside the best that another robot could have done.</summary>
internal static class Explanations
{
    public static List<Choice> Of(Snapshot snapshot, Schedule[] schedules, Inserter inserter)
    {
        List<Choice> choices = [];
        foreach (var schedule in schedules)
        {
            for (var index = 0; index < schedule.Count; index++)
            {
                if (schedule.Visits[index] is { IsPickup: false, Job: var job } && job.Owner != schedule.Robot)
                {
                    var runnerUp = inserter.Cheapest(job, schedules, except: schedule);
                    choices.Add(new Choice(
                        job.Delivery.Id,
                        snapshot.Robots[schedule.Robot].Id,
                        job.Owner == Job.NoRobot ? null : snapshot.Robots[job.Owner].Id,
                        runnerUp.Schedule is { } other ? snapshot.Robots[other.Robot].Id : null,
                        runnerUp.Schedule is null ? 0 : runnerUp.DeliverySeconds(job) - schedule.Departures[index + 1].Seconds));
                }
            }
        }

        return choices;
    }
}
