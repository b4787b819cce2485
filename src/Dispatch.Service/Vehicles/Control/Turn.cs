using Dispatch.Fleet;
using Dispatch.Fleet.Commands.Vehicles;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning.Sites;
using Dispatch.Service.Vehicles.Protocol;
using Dispatch.Service.Vehicles.Settings;

namespace Dispatch.Service.Vehicles.Control;

/// <summary>One vehicle's turn within a change: what it has said, its session under revision, and what it is to be sent.</summary>
internal sealed class Turn(FleetTransaction fleet, VehicleRow vehicle, Mail mail, VehicleSettings settings)
{
    /// <summary>Nothing is acknowledged, so whatever the vehicle's state does not show after this long is sent again.</summary>
    public static readonly TimeSpan RepeatAfter = TimeSpan.FromSeconds(2);

    /// <summary>A message that has not arrived by now is no longer on its way.</summary>
    public static readonly TimeSpan LongestDelay = TimeSpan.FromSeconds(10);

    private readonly List<Outgoing> messages = [];

    public FleetTransaction Fleet => fleet;

    public VehicleRow Vehicle => vehicle;

    public Mail Mail => mail;

    public VehicleSettings Settings => settings;

    public VehicleSession Session { get; set; } = vehicle.Session;

    public string Id => vehicle.Id;

    public DateTimeOffset Now => fleet.Now;

    public SiteGraph Graph => fleet.State.RequireGraph();

    public RobotRow Robot => fleet.State.Robots[Id];

    public StateMessage State => mail.State ?? throw new InvalidOperationException("The vehicle has not been heard.");

    public VehicleOrder? Order
    {
        get => Session.Order;
        set => Session = Session with { Order = value };
    }

    /// <summary>Null if the site has no such node.</summary>
    public Node? NodeOf(string id) => Graph.NodeIndex.TryGetValue(id, out var index) ? Graph.Site.Nodes[index] : null;

    /// <summary>How long this vehicle takes to drive an edge; 0 if the site has no such edge.</summary>
    public double SecondsOf(string? edge) =>
        edge is not null && Graph.EdgeIndex.TryGetValue(edge, out var index)
            ? Graph.Site.Edges[index].TravelSeconds / Robot.SpeedFactor
            : 0;

    /// <summary>Stores the order as it is sent.</summary>
    public void Send(VehicleOrder order)
    {
        order = order with { Sends = order.Sends + 1, SentAt = Now };
        Session = Session with { Order = order, OrdersSent = unchecked(Session.OrdersSent + 1), StopChargingTries = 0 };
        messages.Add(Outgoing.OrderOf(vehicle, Session, order, Now));
    }

    /// <returns>The action's id, or null if the last instant action is too recent.</returns>
    public string? Tell(string instantAction)
    {
        if (Now - Session.ToldAt < RepeatAfter)
        {
            return null;
        }

        Session = Session with { ToldAt = Now };
        return SendInstant(instantAction);
    }

    public void AskForState(TimeSpan notWithin)
    {
        if (Session.Version is not null && !(Now - Session.AskedAt < notWithin))
        {
            var id = SendInstant(InstantActions.StateRequest);
            Session = Session with { AskedAt = Now, QuestionId = id };
        }
    }

    public void AskForStateIfSilentSince(DateTimeOffset? time)
    {
        if (Now - time >= RepeatAfter)
        {
            AskForState(notWithin: RepeatAfter);
        }
    }

    /// <summary>Unique even after the database has been restored to an earlier day.</summary>
    public string NewId() => $"dispatch-{Now.ToUnixTimeSeconds()}-{fleet.NextNumber()}";

    /// <summary>Stores the session, if it has changed.</summary>
    public IReadOnlyList<Outgoing> End()
    {
        if (Session != vehicle.Session)
        {
            fleet.Execute(new SaveVehicleSession(Id, Session with { Stamp = mail.State?.Stamp ?? Session.Stamp }));
        }

        return messages;
    }

    private string SendInstant(string type)
    {
        var id = NewId();
        Session = Session with { InstantActionsSent = unchecked(Session.InstantActionsSent + 1) };
        messages.Add(Outgoing.InstantAction(vehicle, Session, type, id, Now));
        return id;
    }
}
