using System.Text.Json;
using System.Text.Json.Nodes;
using Dispatch.Service.Storage;
using Dispatch.Service.Vehicles;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Tests.Vehicles;

/// <summary>Stands in for the broker. Where the official schemas are at hand, every message to a vehicle is checked against them.</summary>
internal sealed class FakeBroker(TimeProvider clock)
{
    private readonly List<(DateTimeOffset Due, Action<VehicleMessageRouter> Deliver)> inFlight = [];

    public List<StrictVehicle> Vehicles { get; } = [];

    public List<(string Subtopic, JsonNode Message)> Sent { get; } = [];

    /// <summary>Given a vehicle and a subtopic, the delay in seconds of each copy of a message that arrives.</summary>
    public Func<string, string, int[]> Delays { get; set; } = (_, _) => [0];

    public IEnumerable<JsonNode> Orders => Sent.Where(sent => sent.Subtopic == "order").Select(sent => sent.Message);

    public static string TopicOf(string vehicle, string subtopic) => $"uagv/v2/{StrictVehicle.Manufacturer}/{vehicle}/{subtopic}";

    public int CountSent(string instantAction) => Sent.Count(sent => (string)sent.Message["actions"]?[0]["actionType"] == instantAction);

    /// <summary>Puts a vehicle's message on its way to the service.</summary>
    public void Publish(StrictVehicle vehicle, string subtopic, JsonObject message)
    {
        var topic = TopicOf(vehicle.Id, subtopic);
        var payload = JsonSerializer.SerializeToUtf8Bytes(message);
        Enqueue(vehicle, subtopic, router => router.Receive(topic, payload, isRetained: false));
    }

    /// <summary>Lets the vehicles drive for a second, and then exchanges messages until no more are due.</summary>
    public async Task TickAsync(VehicleMessageRouter router, FleetStore store)
    {
        Vehicles.ForEach(vehicle => vehicle.Tick());
        router.MarkAllDue();
        bool anyWasDelivered;
        do
        {
            PublishStates();
            DeliverDue(router);

            // Queued from within the store's loop, the steps share one commit however threads are scheduled, so a seed replays.
            var steps = await store.WriteAsync(_ => router.RunDueStepsAsync());
            foreach (var message in await steps)
            {
                SendToVehicle(message);
            }

            anyWasDelivered = DeliverDue(router);
        }
        while (anyWasDelivered);
    }

    private void PublishStates()
    {
        foreach (var vehicle in Vehicles)
        {
            if (vehicle.StateIfDue(clock.GetUtcNow()) is { } state)
            {
                Publish(vehicle, "state", state);
            }
        }
    }

    private void SendToVehicle(OutgoingMessage message)
    {
        var payload = message.ToPayload();
        if (TestFiles.HasThirdParty)
        {
            Vda5050Schemas.Check(message.Subtopic, payload);
        }

        Sent.Add((message.Subtopic, JsonNode.Parse(payload)));
        var recipient = Vehicles.Single(vehicle => vehicle.Id == message.Recipient.SerialNumber);
        Enqueue(recipient, message.Subtopic, _ => recipient.Receive(message.Subtopic, JsonNode.Parse(payload)));
    }

    private void Enqueue(StrictVehicle vehicle, string subtopic, Action<VehicleMessageRouter> deliver)
    {
        foreach (var seconds in Delays(vehicle.Id, subtopic))
        {
            inFlight.Add((clock.GetUtcNow().AddSeconds(seconds), deliver));
        }
    }

    /// <returns>Whether any message was due.</returns>
    private bool DeliverDue(VehicleMessageRouter router)
    {
        var due = inFlight.FindAll(message => message.Due <= clock.GetUtcNow());
        inFlight.RemoveAll(message => message.Due <= clock.GetUtcNow());
        due.ForEach(message => message.Deliver(router));
        return due.Count > 0;
    }
}
