using Dispatch.Fleet.Commands.Robots;
using Dispatch.Formats;
using Dispatch.Planning.Tours;
using Dispatch.Service.Requests;

namespace Dispatch.Service.Robots;

/// <param name="Node">The node where the robot stands.</param>
/// <param name="Capacity">The most load that it carries at once, in the unit of a task's load.</param>
/// <param name="SpeedFactor">It drives an edge in the edge's travel time divided by this; from 0.05 to 20, and 1 by default.</param>
internal sealed record RobotRequest(string Node, int Capacity, double SpeedFactor = 1) : IRequest<RobotRequest>
{
    public static string Example => """{ "node": "pharmacy", "capacity": 4 }""";

    public static RobotRequest Read(JsonFields fields) => new(
        fields.Text("node"),
        fields.Within("capacity", fields.Integer("capacity"), 1, int.MaxValue),
        fields.Within("speedFactor", fields.OptionalNumber("speedFactor"), Limits.LeastSpeedFactor, Limits.MostSpeedFactor) ?? 1);
}

/// <param name="Node">The node where the robot is, or that it has just left.</param>
/// <param name="Edge">The edge that it has left along, if it is under way.</param>
/// <param name="BatteryPercent">Its charge, from 0 to 100.</param>
/// <param name="Sequence">
/// A number that rises with each report, so that one which arrives late is ignored. Registering the robot again starts it afresh.
/// </param>
internal sealed record PositionReport(string Node, string? Edge = null, double? BatteryPercent = null, long? Sequence = null)
    : IRequest<PositionReport>
{
    private const double LargestExactInteger = 1L << 53;

    public static string Example => """{ "node": "pharmacy", "batteryPercent": 87 }""";

    public static PositionReport Read(JsonFields fields) => new(
        fields.Text("node"),
        fields.OptionalText("edge"),
        fields.Within("batteryPercent", fields.OptionalNumber("batteryPercent"), 0, 100),
        (long?)fields.Within("sequence", fields.OptionalNumber("sequence"), 0, LargestExactInteger));

    public ReportPosition ToCommand(string robot) => new(robot, Node, Edge) { BatteryPercent = BatteryPercent, Sequence = Sequence };
}
