using Dispatch.Formats;
using Dispatch.Service.Requests;

namespace Dispatch.Service.Tasks;

/// <param name="Robot">The only robot that may fetch it; null to leave the choice to the planner again.</param>
internal sealed record Reassignment(string? Robot = null) : IRequest<Reassignment>
{
    public static string Example => """{ "robot": "robot-1" }""";

    public static Reassignment Read(JsonFields fields) => new(fields.OptionalText("robot"));
}
