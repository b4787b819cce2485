using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Commands.Robots;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Planning;
using Dispatch.Service.Http;
using Dispatch.Service.Limiting;
using Dispatch.Service.Requests;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Route = Dispatch.Fleet.Rows.Route;

namespace Dispatch.Service.Robots;

/// <summary>The routes by which robots register, report and get their routes, and by which staff read and remove them.</summary>
internal static class RobotEndpoints
{
    private const double MaxWaitSeconds = 300;

    public static void MapRobots(this IEndpointRouteBuilder api)
    {
        api.MapGet("/robots", ListRobots)
            .Allow(Role.Staff, Role.Viewer)
            .WithTags(Audience.Staff);

        var robot = api.MapGroup("/robots/{id}").About(PathIdKind.Robot);
        robot.MapPut("", PutRobot)
            .Allow(Role.Staff, Role.Robot)
            .WithTags(Audience.Robots)
            .ProducesProblem(StatusCodes.Status409Conflict);
        robot.MapGet("", GetRobot)
            .Allow(Role.Staff, Role.Viewer, Role.Robot)
            .WithTags(Audience.Staff);
        robot.MapDelete("", RemoveRobot)
            .Allow(Role.Staff)
            .WithTags(Audience.Staff)
            .ProducesProblem(StatusCodes.Status409Conflict);
        robot.MapPost("/position", ReportPosition)
            .Allow(Role.Robot)
            .WithTags(Audience.Robots)
            .ProducesProblem(StatusCodes.Status409Conflict);
        robot.MapGet("/route", GetRoute)
            .Allow(Role.Staff, Role.Viewer, Role.Robot)
            .WithTags(Audience.Robots)
            .Produces(StatusCodes.Status304NotModified)
            .ProducesProblem(StatusCodes.Status422UnprocessableEntity);
    }

    /// <summary>List robots</summary>
    /// <param name="online">Only those that are online, or only those that are not.</param>
    internal static Page<RobotView> ListRobots(bool? online, [AsParameters] Paging paging, FleetStore store, FleetSettings settings)
    {
        var state = store.State;
        var robots = state.Robots.Values.Where(robot => online is null || robot.Online == online);
        return paging.ById(robots, robot => robot.Id).Select(robot => RobotView.Of(robot, state, settings));
    }

    /// <summary>Read a robot</summary>
    internal static RobotView GetRobot(string id, FleetStore store, FleetSettings settings)
    {
        var state = store.State;
        return RobotView.Of(state.RequireRobot(id), state, settings);
    }

    /// <summary>Register or update a robot</summary>
    /// <remarks>A robot calls this when it boots. It keeps what it carries.</remarks>
    internal static Task<RobotView> PutRobot(
        string id, Body<RobotRequest> body, FleetStore store, LimitSettings limits, FleetSettings settings)
    {
        var request = body.Value;
        return store.WriteAsync(fleet =>
        {
            limits.CheckRoomForRobot(fleet.State, id);
            fleet.Execute(new RegisterRobot(id, request.Node, request.Capacity, request.SpeedFactor));
            return RobotView.Of(fleet.State.Robots[id], fleet.State, settings);
        });
    }

    /// <summary>Remove a robot from the fleet</summary>
    /// <remarks>Its pickups go to others. It is refused while the robot has a load on board.</remarks>
    internal static async Task<NoContent> RemoveRobot(string id, FleetStore store)
    {
        await store.ExecuteAsync(new RemoveRobot(id));
        return TypedResults.NoContent();
    }

    /// <summary>Report a position, and get the route</summary>
    /// <remarks>Send it on reaching a node and on leaving one, and repeat it as a heartbeat.</remarks>
    internal static async Task<RouteView> ReportPosition(
        string id, Body<PositionReport> body, PositionRecorder positions, HttpResponse response)
    {
        var robot = await positions.RecordAsync(id, body.Value);
        response.Headers.ETag = ETagOf(robot.Route);
        var warnings = body.Value.Warnings;
        return RouteView.Of(robot) with { Warnings = warnings.Count > 0 ? warnings : null };
    }

    /// <summary>Poll the route</summary>
    /// <param name="waitSeconds">
    /// Holds the request, for up to 300 seconds, while the route is the one in If-None-Match. Without that header, it is held while
    /// the robot has nothing to do: it is idle, or waits at a closure.
    /// </param>
    /// <param name="knownETag">The ETag of the route that the robot has.</param>
    internal static async ValueTask<Results<Ok<RouteView>, StatusCodeHttpResult>> GetRoute(
        string id,
        double? waitSeconds,
        [FromHeader(Name = "If-None-Match")] string? knownETag,
        FleetStore store,
        RouteWatch watch,
        HttpContext context)
    {
        if (waitSeconds is < 0 or double.NaN)
        {
            throw new InvalidInputException("waitSeconds", "must be 0 or more");
        }

        var robot = store.State.RequireRobot(id);
        var first = robot.Route;
        if (waitSeconds > 0 && IsNothingNew(first, first, knownETag))
        {
            var maxWait = TimeSpan.FromSeconds(Math.Min(waitSeconds.Value, MaxWaitSeconds));
            robot = await watch.WaitWhileAsync(id, route => IsNothingNew(route, first, knownETag), maxWait, context.RequestAborted);
        }

        var currentETag = ETagOf(robot.Route);
        context.Response.Headers.ETag = currentETag;
        if (knownETag is not null && HeaderHolds(knownETag, currentETag))
        {
            return TypedResults.StatusCode(StatusCodes.Status304NotModified);
        }

        return TypedResults.Ok(RouteView.Of(robot));
    }

    /// <param name="first">The route when the poll arrived.</param>
    private static bool IsNothingNew(Route route, Route first, string? knownETag)
    {
        if (knownETag is not null)
        {
            return HeaderHolds(knownETag, ETagOf(route));
        }

        // The version is not compared, because it also rises with the steps beyond a closure, which the robot is not shown.
        var isSameStandstill = route.State == first.State && route.Steps.FirstOrDefault()?.Node == first.Steps.FirstOrDefault()?.Node;
        return isSameStandstill && route.LeavesNothingToDo();
    }

    // If-None-Match may list several tags, or mark one as weak, so it is searched and not compared.
    private static bool HeaderHolds(string header, string etag) => header.Contains(etag, StringComparison.Ordinal);

    private static string ETagOf(Route route) => $"\"{route.Version}\"";
}
