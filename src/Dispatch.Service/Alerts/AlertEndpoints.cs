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

/// <summary>The routes for reading and acknowledging alerts. The fleet raises and clears them itself.</summary>
internal static class AlertEndpoints
{
    private static readonly PathIdKind Alert = new("Alert", "1");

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
        var alerts = db.Alerts.WhereGiven(acknowledged, alert => (alert.AcknowledgedAt != null) == acknowledged);
        if (cleared == true)
        {
            alerts = alerts.Where(alert => alert.ClearedAt != null);
        }
        else
        {
            alerts = alerts.Where(alert => alert.ClearedAt == null);
        }

        var page = await paging.ByNumberAsync(alerts);
        return page.Select(AlertView.Of);
    }

    /// <summary>Acknowledge an alert</summary>
    /// <remarks>
    /// It tells others that someone is on it. The alert stays until its cause goes; one that has cleared is left as it is.
    /// An alert about a pickup or a dropoff in the wrong place clears when it is acknowledged.
    /// </remarks>
    internal static async Task<AlertView> AcknowledgeAlert(string id, FleetStore store, Database database)
    {
        if (!long.TryParse(id, CultureInfo.InvariantCulture, out var number))
        {
            throw NoSuchAlert(id);
        }

        var change = await store.ExecuteAsync(new AcknowledgeAlert(number));
        if (change.State.ActiveAlerts.TryGetValue(number, out var active))
        {
            return AlertView.Of(active);
        }

        // An alert that has cleared is only in the database.
        await using var db = database.Open();
        var cleared = await db.Alerts.SingleOrDefaultAsync(alert => alert.Number == number);
        if (cleared is null)
        {
            throw NoSuchAlert(id);
        }

        return AlertView.Of(cleared);
    }

    private static NotFoundException NoSuchAlert(string id) => new("id", $"there is no alert '{id}'");
}
