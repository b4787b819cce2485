using System.Text.Json;
using System.Text.Json.Nodes;
using Dispatch.Service.Storage;
using Dispatch.Service.Vehicles;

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

    public int CountSent(string instantAction) => Sent.Count(sent => (string)sent.Message["actions"]?[0]["actionType"] == instantAction);

    public static string TopicOf(string vehicle, string subtopic) => $"uagv/v2/{StrictVehicle.Manufacturer}/{vehicle}/{subtopic}";

    public void Publish(StrictVehicle vehicle, string subtopic, JsonObject message) => Post(vehicle, subtopic, router =>
        router.Receive(TopicOf(vehicle.Id, subtopic), JsonSerializer.SerializeToUtf8Bytes(message), isRetained: false));

    /// <summary>One second's driving and talking.</summary>
    public async Task TickAsync(VehicleMessageRouter router, FleetStore store)
    {
        Vehicles.ForEach(vehicle => vehicle.Tick());
        router.MarkAllDue();
        do
        {
            foreach (var vehicle in Vehicles)
            {
                if (vehicle.StateIfDue(clock.GetUtcNow()) is { } state)
                {
                    Publish(vehicle, "state", state);
                }
            }

            DeliverDue(router);

            // Queued from within the store's loop, the turns share one commit however threads are scheduled, so a seed replays.
            foreach (var outgoing in await await store.WriteAsync(_ => router.RunDueStepsAsync()))
            {
                var (payload, vehicle) = (outgoing.ToPayload(), Vehicles.Single(vehicle => vehicle.Id == outgoing.Recipient.SerialNumber));
                if (TestFiles.HasThirdParty)
                {
                    Vda5050Schemas.Check(outgoing.Subtopic, payload);
                }

                Sent.Add((outgoing.Subtopic, JsonNode.Parse(payload)));
                Post(vehicle, outgoing.Subtopic, _ => vehicle.Receive(outgoing.Subtopic, JsonNode.Parse(payload)));
            }
        }
        while (DeliverDue(router));
    }

    private void Post(StrictVehicle vehicle, string subtopic, Action<VehicleMessageRouter> deliver) =>
        inFlight.AddRange(Delays(vehicle.Id, subtopic).Select(seconds => (clock.GetUtcNow().AddSeconds(seconds), deliver)));

    private bool DeliverDue(VehicleMessageRouter router)
    {
        var due = inFlight.FindAll(message => message.Due <= clock.GetUtcNow());
        inFlight.RemoveAll(message => message.Due <= clock.GetUtcNow());
        due.ForEach(message => message.Deliver(router));
        return due.Count > 0;
    }
}
