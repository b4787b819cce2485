using Dispatch.Planning.Rounds;

namespace Dispatch.Planning.Thesis;

/// <summary>Algorithm 2: the earliest deadline first, each task to the robot whose tour it makes dearer by the least.</summary>
internal sealed class GreedyAssignment(int maxTasksPerRobot) : IAssignment
{
    public string? Assign(IReadOnlyList<Tour> tours, Backlog backlog)
    {
        foreach (var delivery in backlog.TakeByDeadline())
        {
            (Tour? Tour, Insertion Insertion, double Rise) best = (null, default, double.PositiveInfinity);
            var runnerUp = best;
            foreach (var tour in tours.Where(tour => tour.TaskCount < maxTasksPerRobot))
            {
                var insertion = Insertion.Cheapest(tour, delivery);
                var rise = insertion.TourCost - tour.Cost;
                if (rise < best.Rise)
                {
                    (best, runnerUp) = ((tour, insertion, rise), best);
                }
                else if (rise < runnerUp.Rise)
                {
                    runnerUp = (tour, insertion, rise);
                }
            }

            if (best.Tour is null)
            {
                backlog.HoldOver(delivery);
            }
            else
            {
                best.Insertion.ApplyTo(best.Tour);
                var secondsLater = runnerUp.Tour is null ? 0 : runnerUp.Insertion.DeliveredSeconds - best.Insertion.DeliveredSeconds;
                backlog.Choices.Add(new Choice(delivery.Id, best.Tour.Robot.Id, null, runnerUp.Tour?.Robot.Id, secondsLater));
            }
        }

        return null;
    }
}
