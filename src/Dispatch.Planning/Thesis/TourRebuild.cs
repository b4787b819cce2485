using Dispatch.Planning.Rounds;

namespace Dispatch.Planning.Thesis;

/// <summary>Section 2.3.1: inserts a robot's own tasks again from nothing, the loads on board first.</summary>
internal static class TourRebuild
{
    public static void Apply(Tour tour, Backlog backlog)
    {
        var toFetch = tour.Stops.Where(stop => stop.IsPickup).Select(stop => stop.Delivery).ToList();
        var onBoard = tour.Stops.Select(stop => stop.Delivery).Where(delivery => !toFetch.Contains(delivery)).ToList();
        tour.Stops.Clear();

        foreach (var delivery in onBoard.OrderBy(delivery => delivery.DeadlineSeconds))
        {
            if (Insertion.CheapestOnBoard(tour, delivery) is { Fits: true } insertion)
            {
                insertion.ApplyTo(tour);
            }
            else
            {
                backlog.Strand(delivery);
            }
        }

        foreach (var delivery in toFetch.OrderBy(delivery => delivery.DeadlineSeconds))
        {
            if (Insertion.Cheapest(tour, delivery) is { Fits: true } insertion)
            {
                insertion.ApplyTo(tour);
            }
            else
            {
                backlog.Add(delivery);
            }
        }
    }
}
