using Dispatch.Fleet;
using Dispatch.Fleet.Commands.Vehicles;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.Sites;
using Dispatch.Service.Vehicles.Protocol;
using Dispatch.Service.Vehicles.Settings;

namespace Dispatch.Service.Vehicles.Control.Steps;

/// <summary>
/// What one step of a vehicle's control works on: a transaction on the fleet, the vehicle's latest messages, and the messages to send back.
/// Those are only queued here, and leave once the transaction is committed.
/// </summary>
internal sealed class VehicleStep(FleetTransaction fleet, VehicleRow vehicle, LatestMessages latest, VehicleSettings settings)
{
    private readonly List<OutgoingMessage> messagesToSend = [];

    public FleetTransaction Fleet => fleet;

    /// <summary>The vehicle's row as it was when the step began.</summary>
    public VehicleRow Vehicle => vehicle;

    public LatestMessages Latest => latest;

    public VehicleSettings Settings => settings;

    /// <summary>
    /// What is remembered between the vehicle's messages, such as its order. This is a working copy, which <see cref="SaveSession"/>
    /// stores.
    /// </summary>
    public VehicleSession Session { get; set; } = vehicle.Session;

    /// <summary>The order in the working copy of the session.</summary>
    public VehicleOrder? Order
    {
        get => Session.Order;
        set => Session = Session with { Order = value };
    }

    /// <summary>The id of the vehicle, and of its robot.</summary>
    public string Id => vehicle.Id;

    public DateTimeOffset Now => fleet.Now;

    public SiteGraph Graph => fleet.State.RequireGraph();

    /// <summary>The vehicle's robot, as the commands so far have left it.</summary>
    public RobotRow Robot => fleet.State.Robots[Id];

    /// <summary>The vehicle's latest VDA 5050 state message.</summary>
    public StateMessage StateMessage => latest.State ?? throw new InvalidOperationException("The vehicle has not been heard.");

    /// <summary>When <see cref="StateMessage"/> arrived.</summary>
    public DateTimeOffset HeardAt => latest.HeardAt;

    public IReadOnlyList<OutgoingMessage> MessagesToSend => messagesToSend;

    public Node? FindNode(string id) => Graph.NodeIndex.TryGetValue(id, out var index) ? Graph.Site.Nodes[index] : null;

    public bool SiteHasEdge(string id) => Graph.EdgeIndex.ContainsKey(id);

    /// <summary>How long this vehicle takes to drive an edge; 0 if the site has no such edge.</summary>
    public double SecondsToDrive(string? edge)
    {
        if (edge is null || !SiteHasEdge(edge))
        {
            return 0;
        }

        return Graph.EdgeOf(edge).TravelSeconds / Robot.SpeedFactor;
    }

    /// <summary>An id for an order or an action. The time in it keeps it unique even after the database has been restored.</summary>
    public string NewId() => $"dispatch-{Now.ToUnixTimeSeconds()}-{fleet.NextNumber()}";

    /// <summary>Queues the order's message, and remembers the order as the vehicle's present one.</summary>
    public void QueueOrder(VehicleOrder order)
    {
        var sent = order with { Sends = order.Sends + 1, SentAt = Now };
        Session = Session with { Order = sent, OrdersSent = unchecked(Session.OrdersSent + 1), StopChargingTries = 0 };
        messagesToSend.Add(new OrderMessage(vehicle, Session, sent, Now));
    }

    /// <summary>Queues an instant action: a command outside any order, such as to cancel the order.</summary>
    /// <returns>The action's id; null if it was not queued, because the one before it is too recent.</returns>
    public string? TryQueueInstantAction(string actionType)
    {
        if (IsWithinTheLast(MessageTiming.RepeatAfter, Session.InstantActionSentAt))
        {
            return null;
        }

        Session = Session with { InstantActionSentAt = Now };
        return QueueInstantAction(actionType);
    }

    /// <summary>Queues a request that the vehicle send its state.</summary>
    /// <param name="minInterval">Nothing is sent if the last request is more recent than this.</param>
    public void RequestState(TimeSpan minInterval)
    {
        // A request has to be in the vehicle's own version, which is unknown until the vehicle has been heard.
        if (Session.Version is null || IsWithinTheLast(minInterval, Session.StateRequestedAt))
        {
            return;
        }

        var actionId = QueueInstantAction(InstantActions.StateRequest);
        Session = Session with { StateRequestedAt = Now, StateRequestId = actionId };
    }

    /// <summary>Requests the state if one was expected a while ago.</summary>
    public void RequestStateIfLate(DateTimeOffset? expectedAt)
    {
        if (expectedAt is not null && Now - expectedAt >= MessageTiming.RepeatAfter)
        {
            RequestState(minInterval: MessageTiming.RepeatAfter);
        }
    }

    /// <summary>Stores the session, if it has changed.</summary>
    public void SaveSession()
    {
        if (Session == vehicle.Session)
        {
            return;
        }

        var stamp = latest.State?.Stamp ?? Session.Stamp;
        fleet.Execute(new SaveVehicleSession(Id, Session with { Stamp = stamp }));
    }

    private bool IsWithinTheLast(TimeSpan period, DateTimeOffset? time) => time is not null && Now - time < period;

    private string QueueInstantAction(string actionType)
    {
        var actionId = NewId();
        Session = Session with { InstantActionsSent = unchecked(Session.InstantActionsSent + 1) };
        messagesToSend.Add(new InstantActionMessage(vehicle, Session, actionType, actionId, Now));
        return actionId;
    }
}
