using Dispatch.Planning.Thesis;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Batch;

/// <summary>A trip (queued tasks that one robot could take together), with the order in which the robot would make its stops.</summary>
/// <param name="Stops">The robot's whole tour: the stops that it had, and those of the trip.</param>
internal sealed record RoutedTrip(int Robot, IReadOnlyList<int> Tasks, double Cost, Stop[] Stops) : Trip(Robot, Tasks, Cost)
{
    /// <summary>The trip with no new tasks. Applying it later restores the tour as it is now.</summary>
    public static RoutedTrip Empty(int robot, Tour tour) => new(robot, Tasks: [], Cost: 0, [.. tour.Stops]);

    /// <summary>Replaces the tour's stops with the trip's.</summary>
    public void ApplyTo(Tour tour)
    {
        tour.Stops.Clear();
        tour.Stops.AddRange(Stops);
    }
}
