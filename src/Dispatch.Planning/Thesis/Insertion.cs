using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Thesis;

/// <summary>Where a task fits into a tour, by the cheapest insertion of section 2.3.1.</summary>
/// <param name="PickupBefore">The index of the stop that the pickup goes in front of; null for a load on board.</param>
/// <param name="DropoffBefore">Likewise for the dropoff.</param>
/// <param name="TourCost">The whole tour's cost with the task in it; infinite if it fits nowhere.</param>
internal readonly record struct Insertion(Delivery Delivery, int? PickupBefore, int DropoffBefore, double TourCost)
{
    public bool Fits => double.IsFinite(TourCost);

    public double DeliveredSeconds { get; private init; }

    public static Insertion Cheapest(Tour tour, Delivery delivery)
    {
        var best = Nowhere(delivery);
        var progress = tour.Start;
        for (var index = 0; progress.Cost < best.TourCost; index++)
        {
            best = WithCheapestDropoff(tour, tour.Visit(progress, Stop.PickupOf(delivery)), index, best);
            if (index == tour.Stops.Count)
            {
                break;
            }

            progress = tour.Visit(progress, tour.Stops[index]);
        }

        return best;
    }

    public static Insertion CheapestOnBoard(Tour tour, Delivery delivery) => WithCheapestDropoff(tour, tour.Start, null, Nowhere(delivery));

    public void ApplyTo(Tour tour)
    {
        tour.Stops.Insert(DropoffBefore, Stop.DropoffOf(Delivery));
        if (PickupBefore is { } index)
        {
            tour.Stops.Insert(index, Stop.PickupOf(Delivery));
        }
    }

    private static Insertion Nowhere(Delivery delivery) => new(delivery, null, 0, double.PositiveInfinity);

    private static Insertion WithCheapestDropoff(Tour tour, Progress carrying, int? pickupBefore, Insertion best)
    {
        for (var index = pickupBefore ?? 0; carrying.Cost < best.TourCost; index++)
        {
            var delivered = tour.Visit(carrying, Stop.DropoffOf(best.Delivery));
            var cost = tour.Finish(delivered, index, best.TourCost);
            if (cost < best.TourCost)
            {
                best = new Insertion(best.Delivery, pickupBefore, index, cost) { DeliveredSeconds = delivered.Seconds };
            }

            if (index == tour.Stops.Count)
            {
                break;
            }

            carrying = tour.Visit(carrying, tour.Stops[index]);
        }

        return best;
    }
}
