namespace Dispatch.Planning.Thesis;

/// <summary>A robot part of the way through a tour, as it leaves a node.</summary>
/// <param name="Cost">Equation 2.2 over the stops so far. It is infinite once a stop was beyond reach, capacity or battery.</param>
/// <param name="UsedPercent">What the stops so far have used of the battery.</param>
/// <param name="AllowedPercent">What the whole tour may use of the battery. Until the tour fetches something there is no limit.</param>
internal readonly record struct TourProgress(
    int Node,
    double Seconds,
    long Load,
    double Cost,
    float UsedPercent = 0,
    float AllowedPercent = float.PositiveInfinity);
