using Dispatch.Fleet.Rows;
using Dispatch.Planning.Sites;

namespace Dispatch.Service.Vehicles.Protocol;

/// <summary>Builds and parses VDA 5050's MQTT topics: <c>interfaceName/v2/manufacturer/serialNumber/subtopic</c>.</summary>
internal sealed class Topics(string interfaceName)
{
    public const string State = "state";
    public const string Connection = "connection";
    public const string Order = "order";
    public const string InstantActions = "instantActions";

    private readonly string prefix = $"{interfaceName}/v2/";

    /// <summary>Why a name cannot be one level of a topic; null if it can.</summary>
    public static string? LevelFault(string name)
    {
        if (SiteRules.NameFault(name) is { } fault)
        {
            return fault;
        }

        if (name.AsSpan().ContainsAny("/+#"))
        {
            return "must not hold '/', '+' or '#', as it is part of a topic";
        }

        return null;
    }

    public string Of(VehicleName vehicle, string subtopic) => $"{prefix}{vehicle}/{subtopic}";

    /// <summary>The filter that subscribes to a subtopic of every vehicle.</summary>
    public string OfAllVehicles(string subtopic) => $"{prefix}+/+/{subtopic}";

    /// <returns>Null unless it is a vehicle's state or connection topic.</returns>
    public IncomingTopic? Parse(string topic)
    {
        if (!topic.StartsWith(prefix, StringComparison.Ordinal))
        {
            return null;
        }

        var levels = topic[prefix.Length..].Split('/');
        if (levels is not [var manufacturer, var serialNumber, var subtopic] || subtopic is not (State or Connection))
        {
            return null;
        }

        return new IncomingTopic(new VehicleName(manufacturer, serialNumber), subtopic);
    }
}

/// <summary>The parts of a topic on which a vehicle has sent a message.</summary>
internal readonly record struct IncomingTopic(VehicleName Sender, string Subtopic);
