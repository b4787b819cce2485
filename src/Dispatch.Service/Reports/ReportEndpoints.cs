using Dispatch.Fleet.Rows;
using Dispatch.Planning.LifeCycle;
using Dispatch.Service.Http;
using Dispatch.Service.Requests;
using Dispatch.Service.Robots;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Reports;

/// <summary>The routes that give staff an overview of the whole fleet.</summary>
internal static class ReportEndpoints
{
    private const int DefaultHours = 24;
    private const int MaxHours = 31 * 24;

    public static void MapReports(this IEndpointRouteBuilder api)
    {
        api.MapGet("/report", GetReport).Allow(Role.Staff, Role.Viewer).WithTags(Audience.Staff);
        api.MapGet("/routes", ListRoutes).Allow(Role.Staff, Role.Viewer).WithTags(Audience.Staff);
    }

    /// <summary>How deliveries, robots and zones have done lately</summary>
    /// <param name="hours">How far back to look: 24 by default, and at most 744.</param>
    internal static async Task<Report> GetReport(int? hours, Database database, FleetStore store, TimeProvider clock)
    {
        if (hours is < 1 or > MaxHours)
        {
            throw Query.Refusal("hours", $"must be from 1 to {MaxHours}");
        }

        var now = clock.GetUtcNow().ToStoredPrecision();
        var since = now.AddHours(-(hours ?? DefaultHours));
        await using var db = database.Open();
        var deliveries = await ReadDeliveriesAsync(db, since);
        var waitEvents = await ReadWaitEventsAsync(db, since);
        return new ReportBuilder(since, now).Build(deliveries, waitEvents, store.State.Robots.Keys);
    }

    /// <summary>List every robot's route</summary>
    internal static Page<RouteView> ListRoutes([AsParameters] Paging paging, FleetStore store) =>
        paging.ById(store.State.Robots.Values, robot => robot.Id).Select(RouteView.Of);

    private static Task<List<Delivery>> ReadDeliveriesAsync(DispatchDb db, DateTimeOffset since) => db.Tasks
        .Where(task => task.Status == TaskState.Delivered && task.FinishedAt > since)
        .Select(task => new Delivery(
            task.Robot,
            task.ReadyAt > task.SubmittedAt ? task.ReadyAt.Value : task.SubmittedAt,
            task.PickedUpAt,
            task.FinishedAt!.Value,
            task.Deadline))
        .ToListAsync();

    private static Task<List<EventRow>> ReadWaitEventsAsync(DispatchDb db, DateTimeOffset since) => db.Events
        .Where(row => row.At > since)
        .Where(row => row.Type == EventRow.WaitBegan || row.Type == EventRow.WaitEnded)
        .OrderBy(row => row.Number)
        .ToListAsync();
}
