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
        var request = new VehicleRequest(
            fields.Text("manufacturer"),
            fields.Text("serialNumber"),
            fields.Within("capacity", fields.Integer("capacity"), 1, int.MaxValue),
            fields.Within("speedFactor", fields.OptionalNumber("speedFactor"), Limits.LeastSpeedFactor, Limits.MostSpeedFactor) ?? 1,
            fields.OptionalText("stationType"),
            fields.OptionalText("loadType"));
        Check("manufacturer", Topics.LevelFault(request.Manufacturer));
        Check("serialNumber", Topics.LevelFault(request.SerialNumber));
        Check("stationType", request.StationType is null ? null : SiteRules.NameFault(request.StationType));
        Check("loadType", request.LoadType is null ? null : SiteRules.NameFault(request.LoadType));
        return request;

        void Check(string field, string? cause)
        {
            if (cause is not null)
            {
                fields.Fault(field, cause);
            }
        }
    }

    public EnrolVehicle ToCommand(string id) =>
        new(id, new VehicleName(Manufacturer, SerialNumber), Capacity, SpeedFactor) { StationType = StationType, LoadType = LoadType };
}
