namespace Dispatch.Service.Vehicles;

/// <summary>What became of a message from a vehicle. The names are the values of a metric's label.</summary>
internal enum MessageOutcome
{
    /// <summary>It was acted on, and whatever it changed was committed.</summary>
    Applied,

    /// <summary>A newer state of the same vehicle arrived before this one was acted on.</summary>
    Superseded,

    /// <summary>It was a repeat, was overtaken on its way, or had been retained by the broker.</summary>
    Stale,

    Malformed,

    UnknownVehicle,
}
