using Dispatch.Fleet.Changes;
using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Callers;
using Dispatch.Service.Http;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.EntityFrameworkCore;

namespace Dispatch.Service.Access;

/// <summary>Enforces each route's <see cref="AccessRule"/>, and that the robot or the task in its path is the caller's own.</summary>
internal sealed class RoleCheck(RequestDelegate next, FleetStore store, Database database)
{
    public Task InvokeAsync(HttpContext context)
    {
        if (CurrentCaller.Value is not { } caller || context.GetEndpoint() is not RouteEndpoint { Metadata: var metadata })
        {
            return next(context);
        }

        RevokedKeyException.ThrowIfRevoked(caller, store.State);
        var rule = metadata.GetMetadata<AccessRule>() ?? throw new ForbiddenException("path", "has no access rule, so nobody may call it");
        if (!rule.Admits(caller.Role))
        {
            throw new ForbiddenException(
                "Authorization", $"has the role {ApiNames.Of(caller.Role)}, and this route is for: {rule.Describe()}");
        }

        var subject = metadata.GetMetadata<Subject>();
        if (caller.Role == Role.Robot && subject == Subject.Robot)
        {
            caller.RequireActsAs("id", IdIn(context));
        }

        return caller.Role == Role.Ward && subject == Subject.Task ? IfOwnTaskAsync(context, caller) : next(context);
    }

    private static string IdIn(HttpContext context) => (string)context.Request.RouteValues["id"]!;

    // A task never changes its ward, so this need not share a transaction with the route's work.
    private async Task IfOwnTaskAsync(HttpContext context, Caller caller)
    {
        var id = IdIn(context);
        if (!store.State.OpenTasks.TryGetValue(id, out var task))
        {
            await using var db = database.Open();
            task = await db.Tasks.SingleOrDefaultAsync(row => row.Id == id);
        }

        if (task is null || !caller.MaySee(task))
        {
            throw TaskQueries.NoSuchTask(id);
        }

        await next(context);
    }
}
