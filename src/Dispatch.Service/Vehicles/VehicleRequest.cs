using Dispatch.Fleet.Commands.Vehicles;
using Dispatch.Fleet.Rows;
using Dispatch.Formats;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;
using Dispatch.Service.Requests;
using Dispatch.Service.Vehicles.Protocol;

namespace Dispatch.Service.Vehicles;

/// <param name="Manufacturer">As in the vehicle's topics.</param>
/// <param name="SerialNumber">As in the vehicle's topics.</param>
/// <param name="Capacity">The most load that it carries at once, in the unit of a task's load.</param>
/// <param name="SpeedFactor">It drives an edge in the edge's travel time divided by this; from 0.05 to 20, and 1 by default.</param>
/// <param name="StationType">The parameter of that name in its picks and drops; <c>floor</c> by default.</param>
/// <param name="LoadType">The parameter of that name in its picks and drops; <c>EPAL</c> by default.</param>
internal sealed record VehicleRequest(
    string Manufacturer, string SerialNumber, int Capacity, double SpeedFactor = 1, string? StationType = null, string? LoadType = null)
    : IRequest<VehicleRequest>
{
    public static string Example => """{ "manufacturer": "acme", "serialNumber": "0001", "capacity": 1 }""";

    public static VehicleRequest Read(JsonFields fields)
    {
        var manufacturer = fields.Text("manufacturer");
        var serialNumber = fields.Text("serialNumber");
        var capacity = fields.Within("capacity", fields.Integer("capacity"), 1, int.MaxValue);
        var speedFactor = fields.Within(
            "speedFactor", fields.OptionalNumber("speedFactor"), Limits.LeastSpeedFactor, Limits.MostSpeedFactor);
        var stationType = fields.OptionalText("stationType");
        var loadType = fields.OptionalText("loadType");

        CheckName(fields, "manufacturer", manufacturer, Topics.LevelFault);
        CheckName(fields, "serialNumber", serialNumber, Topics.LevelFault);
        CheckName(fields, "stationType", stationType, SiteRules.NameFault);
        CheckName(fields, "loadType", loadType, SiteRules.NameFault);
        return new VehicleRequest(manufacturer, serialNumber, capacity, speedFactor ?? 1, stationType, loadType);
    }

    public EnrolVehicle ToCommand(string id) =>
        new(id, new VehicleName(Manufacturer, SerialNumber), Capacity, SpeedFactor) { StationType = StationType, LoadType = LoadType };

    private static void CheckName(JsonFields fields, string field, string? name, Func<string, string?> findFault)
    {
        if (name is not null && findFault(name) is { } cause)
        {
            fields.Fault(field, cause);
        }
    }
}
