using System.Diagnostics.Metrics;
using Dispatch.Fleet.Changes;
using Dispatch.Service.Telemetry;

namespace Dispatch.Service.Vehicles;

/// <summary>Counts the messages from and to vehicles.</summary>
internal sealed class VehicleMetrics
{
    private readonly long[] receivedByOutcome = new long[Enum.GetValues<MessageOutcome>().Length];
    private readonly Counter<long> sent;

    public VehicleMetrics(IMeterFactory meters)
    {
        var meter = meters.Create(TelemetrySetup.Name);
        meter.CreateObservableCounter("dispatch.vda5050.received", MeasureReceived, description: "Messages from vehicles.");
        sent = meter.CreateCounter<long>("dispatch.vda5050.sent", description: "Messages to vehicles.");
    }

    public void CountReceived(MessageOutcome outcome) => Interlocked.Increment(ref receivedByOutcome[(int)outcome]);

    public void CountSent(string subtopic) => sent.Add(1, new KeyValuePair<string, object?>("topic", subtopic));

    private IEnumerable<Measurement<long>> MeasureReceived()
    {
        foreach (var outcome in Enum.GetValues<MessageOutcome>())
        {
            var count = Interlocked.Read(ref receivedByOutcome[(int)outcome]);
            var label = new KeyValuePair<string, object?>("outcome", ApiNames.Of(outcome));
            yield return new Measurement<long>(count, label);
        }
    }
}
