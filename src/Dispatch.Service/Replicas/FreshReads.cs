using Dispatch.Service.Http;
using Dispatch.Service.Storage;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Replicas;

/// <summary>Makes a read see what another replica has just committed, by first bringing this replica's state up to the database.</summary>
internal sealed class FreshReads(FleetStore store, Database database)
{
    private static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(1);

    /// <summary>Brings the state up to the database. If the database is slow or failing, the last state has to do.</summary>
    public Task CatchUpAsync()
    {
        if (!database.IsShared || store.Health.IsAway)
        {
            return Task.CompletedTask;
        }

        return Task.WhenAny(store.TryRefreshAsync(), Task.Delay(MaxWait));
    }

    /// <summary>The middleware that catches up before each read of the API.</summary>
    public async Task BeforeReadAsync(HttpContext context, RequestDelegate next)
    {
        if (NeedsFreshState(context.Request))
        {
            await CatchUpAsync();
        }

        await next(context);
    }

    private static bool NeedsFreshState(HttpRequest request)
    {
        var readsApi = request.Method == HttpMethods.Get && request.Path.StartsWithSegments(Api.Prefix);

        // Conditional polls are most of all requests. They rely on the database's notifications, which come within milliseconds.
        var isConditionalPoll = request.Headers.IfNoneMatch.Count > 0;
        return readsApi && !isConditionalPoll;
    }
}
