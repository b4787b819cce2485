namespace Dispatch.Planning.Thesis;

/// <summary>The running totals of a tour, which is one robot's list of stops, at the moment when the robot would leave a node.</summary>
/// <param name="Cost">
/// The summed cost of the tasks delivered so far. It is infinite once a stop was beyond reach, capacity or battery.
/// </param>
/// <param name="UsedPercent">What the stops so far have used of the battery.</param>
/// <param name="AllowedPercent">What the whole tour may use of the battery. Until the tour fetches something there is no limit.</param>
internal readonly record struct TourProgress(
    int Node,
    double Seconds,
    long Load,
    double Cost,
    float UsedPercent = 0,
    float AllowedPercent = float.PositiveInfinity);
