using System.Text.Json;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Http;

namespace Dispatch.Service.Events;

/// <summary>An event as the stream and webhooks tell it, in the shape that Standard Webhooks recommends.</summary>
/// <param name="Id">Its number, which rises in the order of commits, with gaps.</param>
internal sealed record EventMessage(long Id, string Type, DateTimeOffset Timestamp, EventData Data)
{
    private static readonly JsonSerializerOptions Json = CreateOptions();

    public static EventMessage Of(EventRow row)
    {
        var data = new EventData(row.Task, row.Robot, row.Zone, row.Node, row.Detail, row.Ward, row.Actor, row.ActorRole);
        return new EventMessage(row.Number, row.Type, row.At, data);
    }

    /// <summary>Always one line, since line breaks in names are escaped. A Server-Sent Event's data relies on that.</summary>
    public string ToJson() => JsonSerializer.Serialize(this, Json);

    private static JsonSerializerOptions CreateOptions()
    {
        var options = new JsonSerializerOptions(JsonSerializerDefaults.Web);
        ApiJson.Configure(options);
        return options;
    }
}
