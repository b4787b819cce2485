using Dispatch.Fleet.Commands.Tasks;
using Dispatch.Fleet.Rows;
using Dispatch.Formats;
using Dispatch.Planning.Tours;
using Dispatch.Service.Requests;

namespace Dispatch.Service.Tasks;

/// <param name="Pickup">The node to fetch the load from.</param>
/// <param name="Dropoff">The node to bring it to.</param>
/// <param name="Id">Your own name for the task, which makes it safe to send again. Left out, one is made.</param>
/// <param name="Load">The room that it takes, in the unit of a robot's capacity; 1 by default.</param>
/// <param name="Priority"><c>routine</c> by default. The thesis's policies go by deadlines alone.</param>
/// <param name="ReadyAt">The earliest pickup, with an offset; now by default.</param>
/// <param name="Deadline">With an offset. By default, five times the site's longest trip after the load is ready.</param>
/// <param name="LoadSeconds">How long the robot stands at the pickup, up to 3600. By default, the service's setting.</param>
/// <param name="UnloadSeconds">Likewise at the dropoff.</param>
internal sealed record TaskRequest(
    string Pickup,
    string Dropoff,
    string? Id = null,
    int Load = 1,
    Priority Priority = Priority.Routine,
    DateTimeOffset? ReadyAt = null,
    DateTimeOffset? Deadline = null,
    double? LoadSeconds = null,
    double? UnloadSeconds = null) : IRequest<TaskRequest>
{
    public static string Example =>
        """{ "id": "sample-1", "pickup": "pharmacy", "dropoff": "ward-2n5", "load": 1, "priority": "urgent" }""";

    public static TaskRequest Read(JsonFields fields) => new(
        fields.Text("pickup"),
        fields.Text("dropoff"),
        fields.OptionalText("id"),
        fields.Within("load", fields.OptionalInteger("load") ?? 1, min: 1, max: int.MaxValue),
        fields.OptionalChoice<Priority>("priority") ?? Priority.Routine,
        fields.OptionalTime("readyAt")?.ToStoredPrecision(),
        fields.OptionalTime("deadline")?.ToStoredPrecision(),
        fields.Within("loadSeconds", fields.OptionalNumber("loadSeconds"), min: 0, max: Limits.MostHandlingSeconds),
        fields.Within("unloadSeconds", fields.OptionalNumber("unloadSeconds"), min: 0, max: Limits.MostHandlingSeconds));

    /// <param name="id">The request's own id, or one that has been made for it.</param>
    public SubmitTask ToCommand(string id) => new(id, Pickup, Dropoff)
    {
        Load = Load,
        Priority = Priority,
        ReadyAt = ReadyAt,
        Deadline = Deadline,
        LoadSeconds = LoadSeconds,
        UnloadSeconds = UnloadSeconds,
    };
}
