using Dispatch.Planning.Thesis;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Batch;

/// <summary>A real robot's trip.</summary>
/// <param name="Stops">The robot's whole tour with the trip in it.</param>
internal sealed record RoutedTrip(int Robot, IReadOnlyList<int> Tasks, double Cost, Stop[] Stops) : Trip(Robot, Tasks, Cost)
{
    public void ApplyTo(Tour tour)
    {
        tour.Stops.Clear();
        tour.Stops.AddRange(Stops);
    }
}
