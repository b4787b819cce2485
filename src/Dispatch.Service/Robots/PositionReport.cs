using Dispatch.Fleet.Commands.Robots;
using Dispatch.Formats;
using Dispatch.Service.Requests;

namespace Dispatch.Service.Robots;

/// <param name="Node">The node where the robot is, or that it has just left.</param>
/// <param name="Edge">The edge that it has left along, if it is under way.</param>
/// <param name="BatteryPercent">Its charge, from 0 to 100. Up to 110 counts as 100, and anything else is left out with a warning.</param>
/// <param name="Sequence">
/// A number that rises with each report, so that one which arrives late is ignored. Registering the robot again starts it afresh.
/// </param>
internal sealed record PositionReport(string Node, string? Edge = null, double? BatteryPercent = null, long? Sequence = null)
    : IRequest<PositionReport>
{
    // The sequence is read as a double, which holds every whole number up to this.
    private const double MaxSequence = 1L << 53;

    public static string Example => """{ "node": "pharmacy", "batteryPercent": 87 }""";

    /// <summary>What was doubtful in the side fields.</summary>
    internal IReadOnlyList<string> Warnings { get; private init; } = [];

    private bool IsBatteryLeftOut { get; init; }

    public static PositionReport Read(JsonFields fields)
    {
        var side = new SideFields(fields);
        var figure = side.Number("batteryPercent");
        var percent = PercentOf(figure, side);
        return new PositionReport(fields.Text("node"), fields.OptionalText("edge"), percent, ReadSequence(side))
        {
            Warnings = side.Warnings,
            IsBatteryLeftOut = figure is not null && percent is null,
        };
    }

    public ReportPosition ToCommand(string robot) =>
        new(robot, Node, Edge) { BatteryPercent = BatteryPercent, IsBatteryLeftOut = IsBatteryLeftOut, Sequence = Sequence };

    private static double? PercentOf(double? figure, SideFields side)
    {
        if (figure is null)
        {
            return null;
        }

        var percent = BatteryReadings.PercentOf(figure.Value);
        if (percent is null)
        {
            side.Warn("batteryPercent", "was left out: send a number from 0 to 100");
        }
        else if (percent != figure)
        {
            side.Warn("batteryPercent", "was taken as 100");
        }

        return percent;
    }

    private static long? ReadSequence(SideFields side)
    {
        var sequence = side.Number("sequence");
        if (sequence is null or (>= 0 and <= MaxSequence))
        {
            return (long?)sequence;
        }

        side.Warn("sequence", "was left out: send a whole number from 0 to 2^53");
        return null;
    }
}
