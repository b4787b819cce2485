using Dispatch.Planning.Search;

namespace Dispatch.Planning.Adaptive;

/// <summary>Explains each task that has gone to a new robot, by comparing it with the best that another robot could have done.</summary>
internal static class ChoiceExplanations
{
    /// <param name="schedules">Each robot's pickups and dropoffs, as the round has planned them.</param>
    public static List<Choice> Of(Snapshot snapshot, Schedule[] schedules, Inserter inserter)
    {
        List<Choice> choices = [];
        foreach (var schedule in schedules)
        {
            for (var index = 0; index < schedule.VisitCount; index++)
            {
                // A job (a task in the search) has one dropoff, so this meets it once. Its owner is the robot that had it before the round.
                var (job, isPickup) = schedule.Visits[index];
                if (!isPickup && job.Owner != schedule.Robot)
                {
                    // Departures[0] is the robot's start, so the departure from this visit is at index + 1.
                    var deliveredSeconds = schedule.Departures[index + 1].Seconds;
                    var runnerUp = inserter.Cheapest(job, schedules, except: schedule);
                    choices.Add(Explain(snapshot.Robots, job, schedule.Robot, deliveredSeconds, runnerUp));
                }
            }
        }

        return choices;
    }

    private static Choice Explain(IReadOnlyList<RobotState> robots, Job job, int robot, double deliveredSeconds, Placement runnerUp)
    {
        var previousId = job.Owner == Job.NoRobot ? null : robots[job.Owner].Id;
        if (runnerUp.Schedule is null)
        {
            return new Choice(job.Delivery.Id, robots[robot].Id, previousId, RunnerUp: null, SecondsLater: 0);
        }

        var secondsLater = runnerUp.DeliveredSeconds(job) - deliveredSeconds;
        return new Choice(job.Delivery.Id, robots[robot].Id, previousId, robots[runnerUp.Schedule.Robot].Id, secondsLater);
    }
}
