using System.Text.Json.Serialization;
using Dispatch.Service.Robots;

namespace Dispatch.Service.Vehicles.Control;

/// <summary>The order that a vehicle has been sent: the way to its next stop, and one action there.</summary>
/// <remarks>
/// An order ends at its action. So no update is ever stitched onto a node that has one, where vehicles differ in whether they carry
/// it out again, and the outcome of each action is known before anything follows it.
/// </remarks>
/// <param name="Nodes">From the last one reached.</param>
/// <param name="Follows">The order id that the vehicle showed when this one was first sent.</param>
internal sealed record Order(string Id, IReadOnlyList<OrderNode> Nodes, string Follows, double DeviationMetres)
{
    public int UpdateId { get; init; }

    /// <summary>Of the first node in this update: the previous one's decision point.</summary>
    public int StitchSequenceId { get; init; }

    /// <summary>Of the last released node.</summary>
    public int DecisionSequenceId { get; init; }

    /// <summary>At the last node.</summary>
    public OrderAction? Action { get; init; }

    /// <summary>The vehicle has shown this update in its state. Until then, no other is sent.</summary>
    public bool IsAccepted { get; init; }

    /// <summary>How often this update has been sent.</summary>
    public int Sends { get; init; }

    public DateTimeOffset SentAt { get; init; }

    public bool IsCancelled { get; init; }

    /// <summary>The action id of the last cancel that was sent once the vehicle had the order.</summary>
    public string? CancelId { get; init; }

    /// <summary>Since when the vehicle has stood still, for no reason that it gives, with an edge released ahead of it.</summary>
    public DateTimeOffset? StandingSince { get; init; }

    /// <summary>When that edge was last reported blocked on its behalf.</summary>
    public DateTimeOffset? BlockedAt { get; init; }

    [JsonIgnore]
    public IEnumerable<OrderNode> Base => Nodes.TakeWhile(IsReleased);

    [JsonIgnore]
    public IEnumerable<OrderNode> Horizon => Nodes.SkipWhile(IsReleased);

    /// <summary>The released node that the vehicle is heading for.</summary>
    public OrderNode? Next() => Nodes is [_, var next, ..] && IsReleased(next) ? next : null;

    public List<Hop> ReleasedHops() => [.. Base.Skip(1).Select(node => new Hop(node.Edge, node.Id))];

    /// <summary>The action, if the vehicle may carry it out and its outcome is still to be heard.</summary>
    public OrderAction? OpenAction() => Action is { IsSettled: false } && IsReleased(Nodes[^1]) ? Action : null;

    public bool IsReleased(OrderNode node) => node.SequenceId <= DecisionSequenceId;
}

/// <param name="Edge">The site's edge that leads here. Null for an order's first node, and for the way back onto the map.</param>
internal sealed record OrderNode(string Id, string? Edge, int SequenceId, double X, double Y, string MapId)
{
    /// <summary>It only marks where the vehicle stood, between the site's nodes, when the order began.</summary>
    public bool IsTemporary { get; init; }
}

/// <param name="Task">Null for a charge.</param>
internal sealed record OrderAction(string Id, ActionType Type, string? Task)
{
    public bool IsSettled { get; init; }
}
