using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Vehicles.Control.Orders;

/// <summary>A node to drive to, and the way there.</summary>
/// <param name="Edge">The site's edge; null for the straight way from off the site's graph to the node.</param>
internal readonly record struct Hop(string? Edge, string Node)
{
    public static Hop To(OrderNode node) => new(node.Edge, node.Id);

    /// <summary>The hops of an order's base that the vehicle has still to make.</summary>
    public static List<Hop> ReleasedIn(VehicleOrder order) => [.. order.Base.Skip(1).Select(To)];
}
