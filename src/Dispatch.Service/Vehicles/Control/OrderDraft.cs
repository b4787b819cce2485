using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Vehicles.Control;

/// <summary>Lays an itinerary out as a base and a horizon.</summary>
internal static class OrderDraft
{
    // Vehicles have little room for nodes, and a far horizon would only be replaced.
    private const int MostHorizonEdges = 20;

    /// <summary>Keeps the order's base, releases more where it is short, and replaces the rest.</summary>
    /// <param name="onward">The hops from the decision point.</param>
    public static VehicleOrder Extend(Turn turn, VehicleOrder order, IReadOnlyList<Hop> onward, (ActionType Type, string? Task)? action)
    {
        List<OrderNode> nodes = [.. order.Base];
        var (decision, wanted) = (order.DecisionSequenceId, turn.Settings.BaseEdges + (turn.State.NewBaseRequest == true ? 1 : 0));
        foreach (var hop in onward.Take(wanted + MostHorizonEdges))
        {
            // The edge that it stands on was entered already, and is its only way out.
            var mayEnter = Itinerary.MayEnter(turn, hop.Edge)
                || (nodes is [{ IsTemporary: true }] && hop.Node == turn.Robot.Route.Steps[0].Node);
            decision += decision == nodes[^1].SequenceId && nodes.Count <= wanted && mayEnter ? 2 : 0;
            nodes.Add(NodeAt(turn, hop, nodes[^1].SequenceId + 2));
        }

        // An update cannot add an action to the node that it is stitched onto. A new order will, once the vehicle is there.
        var hasRoom = onward.Count <= wanted + MostHorizonEdges && (onward.Count > 0 || order.Sends == 0);
        return order with
        {
            Nodes = nodes,
            StitchSequenceId = order.DecisionSequenceId,
            DecisionSequenceId = decision,
            Action = hasRoom && action is var (type, task) ? new OrderAction("", type, task) : null,
        };
    }

    public static bool SaysTheSame(VehicleOrder first, VehicleOrder second) =>
        first.DecisionSequenceId == second.DecisionSequenceId
        && (first.Action?.Type, first.Action?.Task) == (second.Action?.Type, second.Action?.Task)
        && first.Nodes.SequenceEqual(second.Nodes);

    public static void Issue(Turn turn, VehicleOrder draft, int updateId)
    {
        var order = draft with
        {
            UpdateId = updateId,
            IsAccepted = false,
            Sends = 0,
            Action = draft.Action is { } action ? action with { Id = $"{draft.Id}-{updateId}" } : null,
        };
        if (order.OpenAction() is { Type: ActionType.Pickup, Task: { } task })
        {
            turn.Fleet.Execute(new PromisePickup(task, turn.Id));
        }

        turn.Send(order);
    }

    public static OrderNode NodeAt(Turn turn, Hop hop, int sequenceId)
    {
        var node = turn.NodeOf(hop.Node)!;
        return new(node.Id, hop.Edge, sequenceId, node.X, node.Y, turn.Settings.MapOf(node.Floor));
    }
}
