using System.Text.Json.Serialization;

namespace Dispatch.Fleet.Rows;

/// <summary>
/// The VDA 5050 order that a vehicle has been sent: the way to its next stop, and one action there. The vehicle may drive only the released
/// nodes. Updates of the order release more, each joined (stitched) on at the last released node.
/// </summary>
/// <remarks>
/// An order ends at its action. So no update is ever stitched onto a node that has an action, where vehicles differ in whether they
/// carry it out again, and the outcome of each action is known before anything follows it.
/// </remarks>
/// <param name="Nodes">From the last node that the vehicle has reached.</param>
/// <param name="Follows">
/// The id of the vehicle's previous order, as its state showed when this one was first sent. While it still shows that id, it has not taken
/// this order.
/// </param>
/// <param name="DeviationMetres">How near to a node the vehicle must come to have reached it.</param>
internal sealed record VehicleOrder(string Id, IReadOnlyList<OrderNode> Nodes, string Follows, double DeviationMetres)
{
    /// <summary>0 for a new order, and one more with each update.</summary>
    public int UpdateId { get; init; }

    /// <summary>The sequence id of the first node in this update, which is the last released node of the update before.</summary>
    public int StitchSequenceId { get; init; }

    /// <summary>The sequence id of the last released node, which the standard calls the decision point.</summary>
    public int DecisionSequenceId { get; init; }

    /// <summary>What the vehicle is to do at the last node.</summary>
    public OrderAction? Action { get; init; }

    /// <summary>The vehicle has shown this update in its state. Until then, no other update is sent.</summary>
    public bool IsAccepted { get; init; }

    /// <summary>How often this update has been sent.</summary>
    public int Sends { get; init; }

    public DateTimeOffset SentAt { get; init; }

    public bool IsCancelled { get; init; }

    /// <summary>The id of the last <c>cancelOrder</c> action that was sent after the vehicle had taken the order.</summary>
    public string? CancelId { get; init; }

    /// <summary>Since when the vehicle has stood still, for no reason that it gives, with an edge released ahead of it.</summary>
    public DateTimeOffset? StandingSince { get; init; }

    /// <summary>When the edge ahead was last reported blocked on the vehicle's behalf.</summary>
    public DateTimeOffset? BlockedAt { get; init; }

    /// <summary>The released nodes, which the vehicle may drive to.</summary>
    [JsonIgnore]
    public IEnumerable<OrderNode> Base => Nodes.TakeWhile(IsReleased);

    /// <summary>The nodes that are planned but not yet released.</summary>
    [JsonIgnore]
    public IEnumerable<OrderNode> Horizon => Nodes.SkipWhile(IsReleased);

    /// <summary>The released node that the vehicle is heading for, if any.</summary>
    public OrderNode? Next() => Nodes.Count > 1 && IsReleased(Nodes[1]) ? Nodes[1] : null;

    /// <summary>The action, if the vehicle may carry it out and its outcome is still to be heard.</summary>
    public OrderAction? OpenAction() => Action is { IsSettled: false } && IsReleased(Nodes[^1]) ? Action : null;

    public bool IsReleased(OrderNode node) => node.SequenceId <= DecisionSequenceId;
}

/// <summary>A node of a <see cref="VehicleOrder"/>.</summary>
/// <param name="Edge">The site's edge that leads here. Null for an order's first node, and for the way back onto the map.</param>
/// <param name="SequenceId">The node's place in the order. Nodes have the even numbers, and the edges between them the odd ones.</param>
internal sealed record OrderNode(string Id, string? Edge, int SequenceId, double X, double Y, string MapId)
{
    /// <summary>The node only marks where the vehicle stood, between the site's nodes, when the order began.</summary>
    public bool IsTemporary { get; init; }
}

/// <summary>The action of a <see cref="VehicleOrder"/>.</summary>
/// <param name="Task">Null for a charge.</param>
internal sealed record OrderAction(string Id, ActionType Type, string? Task)
{
    /// <summary>The action's outcome has been heard and acted on.</summary>
    public bool IsSettled { get; init; }
}
