using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Vehicles.Control.Orders;

/// <summary>A node to drive to, and the way there.</summary>
/// <param name="Edge">The site's edge; null for the straight way from off the site's graph to the node.</param>
internal readonly record struct Hop(string? Edge, string Node)
{
    public static Hop To(OrderNode node) => new(node.Edge, node.Id);

    /// <summary>The hops that the order allows the vehicle to drive (its base), from the last node that the vehicle has reached.</summary>
    public static List<Hop> ReleasedIn(VehicleOrder order) => [.. order.Base.Skip(1).Select(To)];
}
