using Dispatch.Fleet.Commands.Robots;
using Dispatch.Formats;
using Dispatch.Service.Requests;

namespace Dispatch.Service.Robots;

/// <param name="Node">The node where the robot is, or that it has just left.</param>
/// <param name="Edge">The edge that it has left along, if it is under way.</param>
/// <param name="BatteryPercent">Its charge, from 0 to 100.</param>
/// <param name="Sequence">
/// A number that rises with each report, so that one which arrives late is ignored. Registering the robot again starts it afresh.
/// </param>
internal sealed record PositionReport(string Node, string? Edge = null, double? BatteryPercent = null, long? Sequence = null)
    : IRequest<PositionReport>
{
    // The sequence is read as a double, which holds every whole number up to this.
    private const double MaxSequence = 1L << 53;

    public static string Example => """{ "node": "pharmacy", "batteryPercent": 87 }""";

    public static PositionReport Read(JsonFields fields) => new(
        fields.Text("node"),
        fields.OptionalText("edge"),
        fields.Within("batteryPercent", fields.OptionalNumber("batteryPercent"), min: 0, max: 100),
        (long?)fields.Within("sequence", fields.OptionalNumber("sequence"), min: 0, max: MaxSequence));

    public ReportPosition ToCommand(string robot) => new(robot, Node, Edge) { BatteryPercent = BatteryPercent, Sequence = Sequence };
}
