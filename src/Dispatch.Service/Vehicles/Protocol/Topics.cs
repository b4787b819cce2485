using Dispatch.Fleet.Rows;
using Dispatch.Planning.Sites;

namespace Dispatch.Service.Vehicles.Protocol;

/// <summary>The standard's topics: <c>interfaceName/v2/manufacturer/serialNumber/subtopic</c>.</summary>
internal sealed class Topics(string interfaceName)
{
    public const string State = "state";
    public const string Connection = "connection";
    public const string Order = "order";
    public const string InstantActions = "instantActions";

    private readonly string prefix = $"{interfaceName}/v2/";

    public static string? LevelFault(string level) =>
        SiteRules.NameFault(level)
        ?? (level.AsSpan().ContainsAny("/+#") ? "must not hold '/', '+' or '#', as it is part of a topic" : null);

    public string Of(VehicleName vehicle, string subtopic) => $"{prefix}{vehicle}/{subtopic}";

    public string OfAll(string subtopic) => $"{prefix}+/+/{subtopic}";

    /// <summary>Null unless it is one that vehicles send on and Dispatch reads.</summary>
    public (VehicleName Vehicle, string Subtopic)? Parse(string topic) =>
        topic.StartsWith(prefix, StringComparison.Ordinal)
        && topic[prefix.Length..].Split('/') is [var manufacturer, var serialNumber, (State or Connection) and var subtopic]
            ? (new(manufacturer, serialNumber), subtopic)
            : null;
}
