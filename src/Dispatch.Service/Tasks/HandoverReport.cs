using Dispatch.Formats;
using Dispatch.Service.Requests;

namespace Dispatch.Service.Tasks;

/// <param name="Robot">The robot that did it.</param>
internal sealed record HandoverReport(string Robot) : IRequest<HandoverReport>
{
    public static string Example => """{ "robot": "robot-1" }""";

    public static HandoverReport Read(JsonFields fields) => new(fields.Text("robot"));
}
