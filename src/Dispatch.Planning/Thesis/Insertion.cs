using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Thesis;

/// <summary>
/// Where a task's pickup and dropoff fit most cheaply into a tour, which is one robot's list of stops (the thesis's section 2.3.1).
/// </summary>
/// <remarks>A tour's cost only grows from stop to stop, so each search ends once the cost so far reaches the best found.</remarks>
/// <param name="PickupBefore">The index of the stop that the pickup goes in front of; null for a load on board.</param>
/// <param name="DropoffBefore">The index of the stop that the dropoff goes in front of.</param>
/// <param name="TourCost">The whole tour's cost with the task in it; infinite if the task fits nowhere.</param>
/// <param name="DeliveredSeconds">When the task would be delivered.</param>
internal readonly record struct Insertion(Delivery Delivery, int? PickupBefore, int DropoffBefore, double TourCost, double DeliveredSeconds)
{
    public bool Fits => double.IsFinite(TourCost);

    /// <summary>The cheapest places for a task's pickup and dropoff.</summary>
    public static Insertion Cheapest(Tour tour, Delivery delivery)
    {
        var best = Nowhere(delivery);
        var progress = tour.Start;
        for (var index = 0; progress.Cost < best.TourCost; index++)
        {
            var carrying = tour.After(progress, Stop.PickupOf(delivery));
            best = BestWithPickupAt(tour, carrying, pickupBefore: index, best);
            if (index == tour.Stops.Count)
            {
                break;
            }

            progress = tour.After(progress, tour.Stops[index]);
        }

        return best;
    }

    /// <summary>The cheapest place for the dropoff of a load that is on board.</summary>
    public static Insertion CheapestOnBoard(Tour tour, Delivery delivery) =>
        BestWithPickupAt(tour, tour.Start, pickupBefore: null, Nowhere(delivery));

    public void ApplyTo(Tour tour)
    {
        // The dropoff goes in first, so that it does not shift the pickup's place.
        tour.Stops.Insert(DropoffBefore, Stop.DropoffOf(Delivery));
        if (PickupBefore is { } index)
        {
            tour.Stops.Insert(index, Stop.PickupOf(Delivery));
        }
    }

    private static Insertion Nowhere(Delivery delivery) =>
        new(delivery, PickupBefore: null, DropoffBefore: 0, TourCost: double.PositiveInfinity, DeliveredSeconds: 0);

    /// <summary>Tries each place for the dropoff after a pickup, and returns the best so far if none of them beats it.</summary>
    /// <param name="carrying">The robot's progress once it has the load.</param>
    private static Insertion BestWithPickupAt(Tour tour, TourProgress carrying, int? pickupBefore, Insertion best)
    {
        for (var index = pickupBefore ?? 0; carrying.Cost < best.TourCost; index++)
        {
            var delivered = tour.After(carrying, Stop.DropoffOf(best.Delivery));
            var cost = tour.CostToFinish(delivered, firstStop: index, bound: best.TourCost);
            if (cost < best.TourCost)
            {
                best = new Insertion(best.Delivery, pickupBefore, index, cost, delivered.Seconds);
            }

            if (index == tour.Stops.Count)
            {
                break;
            }

            carrying = tour.After(carrying, tour.Stops[index]);
        }

        return best;
    }
}
