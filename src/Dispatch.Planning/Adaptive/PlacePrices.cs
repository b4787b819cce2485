using Dispatch.Planning.Search;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Adaptive;

/// <summary>
/// A place on board has a price for each second, since a task that is yet to come may need it. This weighs that price against the gain of
/// loading a task that then has to wait for a shut zone.
/// </summary>
/// <remarks>Prices and gains are in seconds of a routine task's delay, as in <see cref="Objective"/>.</remarks>
internal static class PlacePrices
{
    // A robot's last place costs this much a second. The price falls by a constant factor with each share of the robot that stays free.
    private const double LastPlacePrice = 12;
    private const double EmptyRobotPrice = 0.3;

    // A load that is left behind costs its robot the way back to the pickup, and then the trip itself.
    private const double TripsLostByLeaving = 2;
    private const double MinSecondsLostByLeaving = 60;

    /// <summary>The share of a robot's capacity that may be in use, this load included, for the load to be worth its place.</summary>
    /// <param name="tripSeconds">The driving from the pickup to the dropoff.</param>
    public static double MaxFill(Delivery delivery, ShutWait wait, double tripSeconds, double nowSeconds)
    {
        // A higher priority may wait out a short blockage at any price. In a long one its place may be needed for its like.
        if (delivery.Priority > Priority.Routine && !wait.IsLongFor(delivery))
        {
            return 1;
        }

        var gainPerSecond = GainOfLoadingNow(delivery, wait.Seconds, tripSeconds, nowSeconds) / wait.Seconds;
        var fill = Math.Log(gainPerSecond / EmptyRobotPrice) / Math.Log(LastPlacePrice / EmptyRobotPrice);

        // Whatever the gain, a long wait never gets the last place.
        var limit = wait.IsLongFor(delivery) ? Math.BitDecrement(1f) : 1;
        return Math.Clamp(fill, 0, limit);
    }

    /// <summary>What is gained if the load is at the zone when that opens, and need not be fetched first.</summary>
    private static double GainOfLoadingNow(Delivery delivery, double waitSeconds, double tripSeconds, double nowSeconds)
    {
        var lostSeconds = Math.Max(MinSecondsLostByLeaving, TripsLostByLeaving * tripSeconds);
        var slackSeconds = delivery.DeadlineSeconds - nowSeconds - tripSeconds;
        var lateIfLoaded = ChanceOfOutlasting(slackSeconds);
        var lateIfLeft = ChanceOfOutlasting(slackSeconds - lostSeconds);
        return (Objective.LatePrice * (lateIfLeft - lateIfLoaded)) + (lostSeconds * (1 + (Objective.LatenessPrice * lateIfLeft)));

        double ChanceOfOutlasting(double seconds) => Math.Exp(-Math.Max(0, seconds) / waitSeconds);
    }
}
