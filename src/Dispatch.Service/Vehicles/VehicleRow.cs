using Dispatch.Service.Storage;
using Dispatch.Service.Vehicles.Control;

namespace Dispatch.Service.Vehicles;

/// <summary>What a vehicle calls itself in its topics.</summary>
internal readonly record struct VehicleName(string Manufacturer, string SerialNumber)
{
    public override string ToString() => $"{Manufacturer}/{SerialNumber}";
}

/// <summary>A robot that speaks VDA 5050. It joins the robots with its first state that says where it is.</summary>
/// <param name="Id">The robot's.</param>
internal sealed record VehicleRow(string Id, string Manufacturer, string SerialNumber, int Capacity) : Row
{
    public const string DefaultStationType = "floor";
    public const string DefaultLoadType = "EPAL";

    public double SpeedFactor { get; init; } = 1;

    public string StationType { get; init; } = DefaultStationType;

    public string LoadType { get; init; } = DefaultLoadType;

    public Session Session { get; init; } = new();

    public bool Retired { get; init; }

    public VehicleName Name() => new(Manufacturer, SerialNumber);

    public override object Key() => Id;

    public override FleetState ApplyTo(FleetState state)
    {
        // Rows that a replica catches up on come in any order, so the old name may be another vehicle's by now.
        var ids = state.VehicleIds;
        if (state.Vehicles.GetValueOrDefault(Id)?.Name() is { } old && (Retired || old != Name()) && ids.GetValueOrDefault(old) == Id)
        {
            ids = ids.Remove(old);
        }

        return state with { Vehicles = state.Vehicles.SetItem(Id, this), VehicleIds = Retired ? ids : ids.SetItem(Name(), Id) };
    }
}
