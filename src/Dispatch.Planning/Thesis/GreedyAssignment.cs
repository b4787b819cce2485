using Dispatch.Planning.Rounds;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Thesis;

/// <summary>
/// Assigns tasks one at a time, earliest deadline first (the thesis's algorithm 2). Each goes into the tour, a robot's list of stops, whose
/// cost it raises least.
/// </summary>
internal sealed class GreedyAssignment(int maxTasksPerRobot) : IAssignment
{
    public string? Assign(IReadOnlyList<Tour> tours, Backlog backlog)
    {
        foreach (var delivery in backlog.TakeByDeadline())
        {
            Assign(delivery, tours, backlog);
        }

        return null;
    }

    private void Assign(Delivery delivery, IReadOnlyList<Tour> tours, Backlog backlog)
    {
        var best = Offer.None;
        var runnerUp = Offer.None;
        foreach (var tour in tours)
        {
            if (tour.TaskCount >= maxTasksPerRobot)
            {
                continue;
            }

            var insertion = Insertion.Cheapest(tour, delivery);
            var offer = new Offer(tour, insertion, CostRise: insertion.TourCost - tour.Cost);
            if (offer.CostRise < best.CostRise)
            {
                runnerUp = best;
                best = offer;
            }
            else if (offer.CostRise < runnerUp.CostRise)
            {
                runnerUp = offer;
            }
        }

        if (best.Tour is null)
        {
            backlog.HoldOver(delivery);
            return;
        }

        best.Insertion.ApplyTo(best.Tour);
        var secondsLater = 0.0;
        if (runnerUp.Tour is not null)
        {
            secondsLater = runnerUp.Insertion.DeliveredSeconds - best.Insertion.DeliveredSeconds;
        }

        backlog.Choices.Add(new Choice(delivery.Id, best.Tour.Robot.Id, Previous: null, runnerUp.Tour?.Robot.Id, secondsLater));
    }

    /// <summary>The cheapest way in which one tour could take a task.</summary>
    private readonly record struct Offer(Tour? Tour, Insertion Insertion, double CostRise)
    {
        public static Offer None => new(Tour: null, Insertion: default, CostRise: double.PositiveInfinity);
    }
}
