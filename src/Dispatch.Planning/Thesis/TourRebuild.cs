using Dispatch.Planning.Rounds;

namespace Dispatch.Planning.Thesis;

/// <summary>
/// Reorders a tour, which is one robot's list of stops, to suit new travel times. It empties the tour and inserts the same tasks again
/// where each is cheapest, the loads on board first (the thesis's section 2.3.1).
/// </summary>
internal static class TourRebuild
{
    /// <summary>
    /// A task that no longer fits goes back to the backlog, to be assigned again. If its load is on board, it is held as stranded.
    /// </summary>
    public static void Apply(Tour tour, Backlog backlog)
    {
        var toFetch = tour.Stops.Where(stop => stop.IsPickup).Select(stop => stop.Delivery).ToList();
        var onBoard = tour.Stops.Select(stop => stop.Delivery).Where(delivery => !toFetch.Contains(delivery)).ToList();
        tour.Stops.Clear();

        foreach (var delivery in onBoard.OrderBy(delivery => delivery.DeadlineSeconds))
        {
            var insertion = Insertion.CheapestOnBoard(tour, delivery);
            if (insertion.Fits)
            {
                insertion.ApplyTo(tour);
            }
            else
            {
                backlog.HoldAsStranded(delivery);
            }
        }

        foreach (var delivery in toFetch.OrderBy(delivery => delivery.DeadlineSeconds))
        {
            var insertion = Insertion.Cheapest(tour, delivery);
            if (insertion.Fits)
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
