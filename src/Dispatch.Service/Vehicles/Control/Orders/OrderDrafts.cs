using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Vehicles.Control.Steps;

namespace Dispatch.Service.Vehicles.Control.Orders;

/// <summary>
/// Turns the way to a vehicle's next stop (a leg) into a VDA 5050 order. The first few nodes are released, so the vehicle may drive them:
/// they are the base. The rest are the horizon, which may still change.
/// </summary>
internal static class OrderDrafts
{
    // An order numbers its nodes and edges in one sequence, so the next node's id is two higher.
    private const int SequenceIdsPerHop = 2;

    // Vehicles have little room for nodes, and a far horizon would only be replaced.
    private const int MaxHorizonEdges = 20;

    /// <summary>Keeps the order's base, releases more if that is short, and replaces the horizon.</summary>
    /// <param name="onward">The leg from the end of the order's base.</param>
    public static VehicleOrder Extend(VehicleStep step, VehicleOrder order, RouteLeg onward)
    {
        var baseEdges = WantedBaseEdges(step);
        var maxHops = baseEdges + MaxHorizonEdges;
        List<OrderNode> nodes = [.. order.Base];
        var lastReleasedId = order.DecisionSequenceId;
        foreach (var hop in onward.Hops.Take(maxHops))
        {
            var followsTheBase = nodes[^1].SequenceId == lastReleasedId;
            var baseHasRoom = nodes.Count <= baseEdges;
            var mayEnter = RouteChecks.MayEnter(step, hop) || IsWayOffCurrentEdge(step, nodes, hop);
            if (followsTheBase && baseHasRoom && mayEnter)
            {
                lastReleasedId += SequenceIdsPerHop;
            }

            nodes.Add(NodeAt(step, hop, nodes[^1].SequenceId + SequenceIdsPerHop));
        }

        // An update begins at the end of the old base, the stitch node, and cannot add an action there. A new order will, once the vehicle
        // has arrived.
        var isUpdate = order.Sends > 0;
        var stopIsStitchNode = isUpdate && onward.Hops.Count == 0;
        var reachesTheStop = onward.Hops.Count <= maxHops;
        return order with
        {
            Nodes = nodes,
            StitchSequenceId = order.DecisionSequenceId,
            DecisionSequenceId = lastReleasedId,
            Action = reachesTheStop && !stopIsStitchNode ? onward.Action : null,
        };
    }

    public static OrderNode NodeAt(VehicleStep step, Hop hop, int sequenceId)
    {
        var node = step.FindNode(hop.Node)!;
        return new OrderNode(node.Id, hop.Edge, sequenceId, node.X, node.Y, step.Settings.MapIdOf(node.Floor));
    }

    /// <summary>
    /// Sends a draft for the first time. If it releases a pickup, the task is promised to this vehicle: no other robot is sent for the
    /// load.
    /// </summary>
    public static void Send(VehicleStep step, VehicleOrder draft, int updateId)
    {
        var order = draft with { UpdateId = updateId, IsAccepted = false, Sends = 0 };
        if (draft.Action is { } action)
        {
            order = order with { Action = action with { Id = $"{draft.Id}-{updateId}" } };
        }

        if (order.OpenAction() is { Type: ActionType.Pickup, Task: { } task })
        {
            step.Fleet.Execute(new PromisePickup(task, step.Id));
        }

        step.QueueOrder(order);
    }

    private static int WantedBaseEdges(VehicleStep step)
    {
        var asksForMore = step.StateMessage.NewBaseRequest == true;
        return asksForMore ? step.Settings.BaseEdges + 1 : step.Settings.BaseEdges;
    }

    /// <summary>A vehicle that stands on an edge has no other way out, so it may drive off even one that is closed or blocked.</summary>
    private static bool IsWayOffCurrentEdge(VehicleStep step, List<OrderNode> nodesSoFar, Hop hop)
    {
        var startsBetweenNodes = nodesSoFar is [{ IsTemporary: true }];
        return startsBetweenNodes && hop.Node == step.Robot.Route.Steps[0].Node;
    }
}
