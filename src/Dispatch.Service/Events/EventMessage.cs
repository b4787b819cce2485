using System.Text.Json;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Http;

namespace Dispatch.Service.Events;

/// <summary>An event as the stream and webhooks tell it, in the shape that Standard Webhooks recommends.</summary>
/// <param name="Id">Its number, which rises in the order of commits, with gaps.</param>
internal sealed record EventMessage(long Id, string Type, DateTimeOffset Timestamp, EventData Data)
{
    public static EventMessage Of(EventRow row) =>
        new(row.Number, row.Type, row.At, new(row.Task, row.Robot, row.Zone, row.Node, row.Detail, row.Ward, row.Actor, row.ActorRole));

    /// <summary>One line, whatever the names in it hold.</summary>
    public string ToJson() => JsonSerializer.Serialize(this, Json);

    private static JsonSerializerOptions Json { get; } = CreateOptions();

    private static JsonSerializerOptions CreateOptions()
    {
        var options = new JsonSerializerOptions(JsonSerializerDefaults.Web);
        ApiJson.Configure(options);
        return options;
    }
}

internal sealed record EventData(
    string? Task, string? Robot, string? Zone, string? Node, string? Detail, string? Ward, string? Actor, Role? ActorRole);
