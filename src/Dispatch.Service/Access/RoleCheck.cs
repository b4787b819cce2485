using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Callers;
using Dispatch.Service.Http;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Service.Access;

/// <summary>Enforces each route's <see cref="AccessRule"/>, and that the robot or the task in its path is the caller's own.</summary>
internal sealed class RoleCheck(RequestDelegate next, FleetStore store, Database database)
{
    public Task InvokeAsync(HttpContext context)
    {
        // A request without a caller is outside the API, and one without a route is answered with 404 or 405.
        var caller = CurrentCaller.Value;
        if (caller is null || context.GetEndpoint() is not RouteEndpoint route)
        {
            return next(context);
        }

        RevokedKeyException.ThrowIfRevoked(caller, store.State);
        RequireRole(caller, route.Metadata.GetMetadata<AccessRule>());

        var subject = route.Metadata.GetMetadata<Subject>();
        if (caller.Role == Role.Robot && subject == Subject.Robot)
        {
            caller.RequireMayActAsRobot("id", IdInPath(context));
        }

        if (caller.Role == Role.Ward && subject == Subject.Task)
        {
            return ContinueIfOwnTaskAsync(context, caller);
        }

        return next(context);
    }

    private static void RequireRole(Caller caller, AccessRule? rule)
    {
        if (rule is null)
        {
            throw new ForbiddenException("path", "has no access rule, so nobody may call it");
        }

        if (!rule.Admits(caller.Role))
        {
            var cause = $"has the role {ApiNames.Of(caller.Role)}, and this route is for: {rule.Describe()}";
            throw new ForbiddenException("Authorization", cause);
        }
    }

    private static string IdInPath(HttpContext context) => (string)context.Request.RouteValues["id"]!;

    // A task never changes its ward, so this check need not share a transaction with the route's work.
    private async Task ContinueIfOwnTaskAsync(HttpContext context, Caller caller)
    {
        var id = IdInPath(context);
        var task = store.State.FindOpenTask(id) ?? await database.FindTaskAsync(id);
        if (task is null || !caller.MaySee(task))
        {
            throw TaskQueries.NoSuchTask(id);
        }

        await next(context);
    }
}
