using Dispatch.Service.Http;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Replicas;

/// <summary>
/// Lets a caller read, on any replica, what another has just acknowledged. Without the database, the last state is served.
/// </summary>
internal sealed class FreshReads(FleetStore store, Database database)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    public Task CatchUpAsync() =>
        database.IsShared && !store.IsFailing ? Task.WhenAny(store.TryRefreshAsync(), Task.Delay(Patience)) : Task.CompletedTask;

    /// <summary>
    /// Conditional polls are the exception: they are most of all requests, and a notification reaches them within milliseconds.
    /// </summary>
    public async Task BeforeReadAsync(HttpContext context, RequestDelegate next)
    {
        if (context.Request is { Method: "GET", Headers.IfNoneMatch.Count: 0 } request && request.Path.StartsWithSegments(Api.Prefix))
        {
            await CatchUpAsync();
        }

        await next(context);
    }
}
