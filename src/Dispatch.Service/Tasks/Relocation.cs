using Dispatch.Formats;
using Dispatch.Service.Requests;

namespace Dispatch.Service.Tasks;

/// <param name="Node">Where the load now is.</param>
/// <param name="Robot">The robot that it came off. Needed only to put it where it was put before.</param>
internal sealed record Relocation(string Node, string? Robot = null) : IRequest<Relocation>
{
    public static string Example => """{ "node": "f1-c4" }""";

    public static Relocation Read(JsonFields fields) => new(fields.Text("node"), fields.OptionalText("robot"));
}
