using System.Text.Json.Serialization;
using Dispatch.Fleet.Rows;

namespace Dispatch.Service.Robots;

/// <param name="Type">
/// <c>charge</c> is only given to a robot that reports its battery. It needs no confirmation: charge, and keep reporting, for as long as
/// the route begins with it.
/// </param>
/// <param name="Task">Null for a charge.</param>
/// <param name="UntilPercent">For a charge: where it is to end, unless work calls the robot away sooner.</param>
internal sealed record ActionView(
    ActionType Type, string? Task, [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? UntilPercent = null);
