using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Vehicles;

/// <param name="Accepted">The vehicle has shown this update in its state.</param>
/// <param name="Cancelled">It has been told to stop, and has not yet done so.</param>
/// <param name="Base">The released nodes, from the last one reached.</param>
internal sealed record OrderView(
    string OrderId, int OrderUpdateId, bool Accepted, bool Cancelled, IReadOnlyList<string> Base, IReadOnlyList<string> Horizon)
{
    public static OrderView Of(VehicleOrder order) =>
        new(order.Id, order.UpdateId, order.IsAccepted, order.IsCancelled, IdsOf(order.Base), IdsOf(order.Horizon));

    private static List<string> IdsOf(IEnumerable<OrderNode> nodes) => [.. nodes.Select(node => node.Id)];
}
