namespace Dispatch.Fleet.Rows;

/// <summary>What a vehicle calls itself in its MQTT topics.</summary>
internal readonly record struct VehicleName(string Manufacturer, string SerialNumber)
{
    public override string ToString() => $"{Manufacturer}/{SerialNumber}";
}

/// <summary>The enrolment of a robot that speaks VDA 5050. It gets a <see cref="RobotRow"/> too once it has said where it is.</summary>
/// <param name="Id">The robot's id.</param>
internal sealed record VehicleRow(string Id, string Manufacturer, string SerialNumber, int Capacity) : Row
{
    public const string DefaultStationType = "floor";
    public const string DefaultLoadType = "EPAL";

    public double SpeedFactor { get; init; } = 1;

    public string StationType { get; init; } = DefaultStationType;

    public string LoadType { get; init; } = DefaultLoadType;

    public VehicleSession Session { get; init; } = new();

    /// <summary>The vehicle has been removed. Its row stays, because that is how other replicas learn of the removal.</summary>
    public bool Retired { get; init; }

    public VehicleName Name() => new(Manufacturer, SerialNumber);

    public override object Key() => Id;
}
