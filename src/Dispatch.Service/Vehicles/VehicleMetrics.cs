using System.Diagnostics.Metrics;
using Dispatch.Fleet.Changes;
using Dispatch.Service.Telemetry;

namespace Dispatch.Service.Vehicles;

/// <summary>What became of a message from a vehicle.</summary>
internal enum MessageOutcome
{
    /// <summary>It has had its turn, with the commit of whatever it changed.</summary>
    Applied,

    /// <summary>A newer state of the same vehicle came before its turn.</summary>
    Superseded,

    /// <summary>A repeat, or overtaken on its way.</summary>
    Stale,
    Malformed,
    UnknownVehicle,
}

internal sealed class VehicleMetrics
{
    private readonly long[] received = new long[Enum.GetValues<MessageOutcome>().Length];
    private readonly Counter<long> sent;

    public VehicleMetrics(IMeterFactory meters)
    {
        var meter = meters.Create(TelemetrySetup.Name);
        meter.CreateObservableCounter("dispatch.vda5050.received", Received, description: "Messages from vehicles.");
        sent = meter.CreateCounter<long>("dispatch.vda5050.sent", description: "Messages to vehicles.");
    }

    public void Count(MessageOutcome outcome) => Interlocked.Increment(ref received[(int)outcome]);

    public void CountSent(string topic) => sent.Add(1, new KeyValuePair<string, object?>("topic", topic));

    private IEnumerable<Measurement<long>> Received() => Enum.GetValues<MessageOutcome>().Select(outcome => new Measurement<long>(
        Interlocked.Read(ref received[(int)outcome]), new KeyValuePair<string, object?>("outcome", ApiNames.Of(outcome))));
}
