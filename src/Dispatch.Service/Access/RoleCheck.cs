using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Callers;
using Dispatch.Service.Http;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Service.Access;

/// <summary>
/// Middleware that refuses a caller whose role the route does not allow. It also keeps a robot's key to its own robot, and a ward's key to
/// that ward's tasks.
/// </summary>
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

        var idKind = route.Metadata.GetMetadata<PathIdKind>();
        if (caller.Role == Role.Robot && idKind == PathIdKind.Robot)
        {
            caller.RequireMayActAsRobot("id", IdInPath(context));
        }

        if (caller.Role == Role.Ward && idKind == PathIdKind.Task)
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
