using System.Globalization;
using Dispatch.Fleet.Commands.Alerts;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Http;
using Dispatch.Service.Requests;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Alerts;

internal static class AlertEndpoints
{
    private static readonly Subject Alert = new("Alert", "1");

    public static void MapAlerts(this IEndpointRouteBuilder api)
    {
        api.MapGet("/alerts", ListAlerts).WithTags(Audience.Staff).Allow(Role.Staff, Role.Viewer);
        api.MapPost("/alerts/{id}/acknowledge", AcknowledgeAlert).About(Alert).WithTags(Audience.Staff).Allow(Role.Staff);
    }

    /// <summary>List alerts, oldest first</summary>
    /// <param name="cleared">True for those whose cause has gone, in place of the active ones.</param>
    /// <param name="acknowledged">Only those that someone has acknowledged, or only the others.</param>
    internal static async Task<Page<AlertView>> ListAlerts(
        bool? cleared, bool? acknowledged, [AsParameters] Paging paging, Database database)
    {
        await using var db = database.Open();
        var alerts = (cleared == true ? db.Alerts.Where(row => row.ClearedAt != null) : db.Alerts.Where(row => row.ClearedAt == null))
            .WhereGiven(acknowledged, row => (row.AcknowledgedAt != null) == acknowledged);
        return (await paging.ByNumberAsync(alerts)).Select(AlertView.Of);
    }

    /// <summary>Acknowledge an alert</summary>
    /// <remarks>
    /// It tells others that someone is on it. The alert stays until its cause goes; one that has cleared is left as it is.
    /// </remarks>
    internal static async Task<AlertView> AcknowledgeAlert(string id, FleetStore store, Database database)
    {
        var number = long.TryParse(id, CultureInfo.InvariantCulture, out var parsed) ? parsed : throw Unknown();
        var change = await store.ExecuteAsync(new AcknowledgeAlert(number));
        if (change.State.ActiveAlerts.TryGetValue(number, out var active))
        {
            return AlertView.Of(active);
        }

        await using var db = database.Open();
        return AlertView.Of(await db.Alerts.SingleOrDefaultAsync(row => row.Number == number) ?? throw Unknown());

        NotFoundException Unknown() => new("id", $"there is no alert '{id}'");
    }
}

/// <param name="Kind">
/// For programs: <c>robotOffline</c>, <c>robotStalled</c>, <c>loadStuck</c>, <c>taskStranded</c>, <c>taskImpossible</c>,
/// <c>pinnedRobotUnavailable</c>, <c>noRobot</c> or <c>longBlockage</c>. More may be added.
/// </param>
/// <param name="Message">For people, as things stood when it was raised.</param>
/// <param name="ClearedAt">When its cause went away.</param>
internal sealed record AlertView(
    long Id,
    string Kind,
    string Message,
    string? Robot,
    string? Task,
    string? Zone,
    DateTimeOffset RaisedAt,
    DateTimeOffset? AcknowledgedAt,
    string? AcknowledgedBy,
    DateTimeOffset? ClearedAt)
{
    public static AlertView Of(AlertRow row) => new(
        row.Number, row.Kind, row.Message, row.Robot, row.Task, row.Zone, row.RaisedAt, row.AcknowledgedAt,
        row.AcknowledgedBy, row.ClearedAt);
}
