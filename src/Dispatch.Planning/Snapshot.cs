using Dispatch.Planning.Blockages;
using Dispatch.Planning.Tours;

namespace Dispatch.Planning;

/// <summary>All that the planner is told. Times are seconds on one clock, whatever its origin.</summary>
/// <param name="Robots">The robots that can be given work.</param>
/// <param name="Queue">The tasks that have no robot.</param>
/// <param name="Zones">In the site's order.</param>
/// <param name="Observed">Whether any zone has been observed since the previous plan.</param>
public sealed record Snapshot(
    double NowSeconds,
    IReadOnlyList<RobotState> Robots,
    IReadOnlyList<Delivery> Queue,
    IReadOnlyList<ZoneBelief> Zones,
    bool Observed);

/// <param name="Node">Where the robot is, or the end of the edge that it is on.</param>
/// <param name="FreeAtSeconds">When it can act there.</param>
/// <param name="Stops">What it still has to do. A dropoff with no pickup before it is a load on board.</param>
public sealed record RobotState(string Id, int Node, double FreeAtSeconds, int Capacity, IReadOnlyList<Stop> Stops);
