namespace Dispatch.Fleet.Rows;

/// <summary>What a vehicle calls itself in its MQTT topics.</summary>
internal readonly record struct VehicleName(string Manufacturer, string SerialNumber)
{
    public override string ToString() => $"{Manufacturer}/{SerialNumber}";
}

/// <summary>
/// A robot that speaks VDA 5050, as staff have enrolled it. It gets a <see cref="RobotRow"/> too once it has said where it is.
/// </summary>
/// <param name="Id">The robot's id.</param>
internal sealed record VehicleRow(string Id, string Manufacturer, string SerialNumber, int Capacity) : Row
{
    // In VDA 5050's terms, a load stands on the floor and is a Euro pallet, unless staff say otherwise.
    public const string DefaultStationType = "floor";
    public const string DefaultLoadType = "EPAL";

    public double SpeedFactor { get; init; } = 1;

    /// <summary>VDA 5050's <c>stationType</c> in the vehicle's pick and drop actions: what the load is taken from or put on.</summary>
    public string StationType { get; init; } = DefaultStationType;

    /// <summary>VDA 5050's <c>loadType</c> in the vehicle's pick and drop actions: what kind of load it is.</summary>
    public string LoadType { get; init; } = DefaultLoadType;

    /// <summary>What the service remembers between the vehicle's messages, such as its present order.</summary>
    public VehicleSession Session { get; init; } = new();

    /// <summary>The vehicle has been removed. Its row stays, because that is how other replicas learn of the removal.</summary>
    public bool Retired { get; init; }

    public VehicleName Name() => new(Manufacturer, SerialNumber);

    public override object Key() => Id;
}
