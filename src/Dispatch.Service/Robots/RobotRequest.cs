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

    public static RobotRequest Read(JsonFields fields)
    {
        var node = fields.Text("node");
        var capacity = fields.Within("capacity", fields.Integer("capacity"), min: 1, max: int.MaxValue);
        var speedFactor = fields.OptionalNumber("speedFactor");
        fields.Within("speedFactor", speedFactor, min: Limits.LeastSpeedFactor, max: Limits.MostSpeedFactor);
        return new RobotRequest(node, capacity, speedFactor ?? 1);
    }
}
