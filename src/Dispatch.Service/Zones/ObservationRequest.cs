using Dispatch.Fleet.Commands.Zones;
using Dispatch.Fleet.Rows;
using Dispatch.Formats;
using Dispatch.Service.Requests;

namespace Dispatch.Service.Zones;

/// <param name="Blocked">Whether the way was blocked or free.</param>
/// <param name="Zone">The zone that was seen. Give this or the edge.</param>
/// <param name="Edge">The edge that was seen, which need not be in a zone.</param>
/// <param name="Robot">The robot that saw it, if it was one.</param>
/// <param name="ObservedAt">With an offset; now by default. A time in the future counts as now.</param>
/// <param name="Continuous">
/// True from a sensor that never looks away and reports only changes, so that the time between its reports is learnt from
/// rightly.
/// </param>
/// <param name="WatchSeconds">
/// A sensor's promise to report each change, and to report again within this many seconds even if nothing changes; up to 86,400. It is
/// believed for that long. 0 withdraws the promise.
/// </param>
internal sealed record ObservationRequest(
    bool Blocked, string? Zone = null, string? Edge = null, string? Robot = null, DateTimeOffset? ObservedAt = null,
    bool Continuous = false, double? WatchSeconds = null)
    : IRequest<ObservationRequest>
{
    public static string Example => """{ "zone": "lift-west", "blocked": true }""";

    public static ObservationRequest Read(JsonFields fields)
    {
        var request = new ObservationRequest(
            fields.Flag("blocked"),
            fields.OptionalText("zone"),
            fields.OptionalText("edge"),
            fields.OptionalText("robot"),
            fields.OptionalTime("observedAt")?.ToStoredPrecision(),
            fields.OptionalFlag("continuous") ?? false,
            fields.Within("watchSeconds", fields.OptionalNumber("watchSeconds"), min: 0, SensorWatch.MaxWatchSeconds));
        fields.AllowLookalikesOf("watchSeconds");
        if (request is { WatchSeconds: not null, Robot: not null })
        {
            fields.Fault("watchSeconds", "is for a sensor that stays in place: leave it out of a robot's report");
        }

        var namesPlace = request.Zone is not null || request.Edge is not null;
        var placeHasFault = fields.HasFault("zone") || fields.HasFault("edge");
        if (!namesPlace && !placeHasFault)
        {
            fields.Fault("zone", "is missing: give the zone or the edge that was seen");
        }

        return request;
    }

    public ReportObservation ToCommand() => new(Blocked)
    {
        Zone = Zone,
        Edge = Edge,
        Robot = Robot,
        ObservedAt = ObservedAt,
        Continuous = Continuous,
        WatchSeconds = WatchSeconds,
    };
}
