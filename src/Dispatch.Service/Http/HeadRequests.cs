using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Http;

/// <summary>Middleware that serves HEAD wherever GET is served. Kestrel knows the real method, and leaves the body out.</summary>
internal sealed class HeadRequests(RequestDelegate next)
{
    public Task InvokeAsync(HttpContext context)
    {
        // A stream would never end, and so would block its connection for the client's next request.
        if (HttpMethods.IsHead(context.Request.Method) && !Api.IsEventStream(context.Request))
        {
            return ServeAsGetAsync(context);
        }

        return next(context);
    }

    private async Task ServeAsGetAsync(HttpContext context)
    {
        context.Request.Method = HttpMethods.Get;
        try
        {
            await next(context);
        }
        finally
        {
            context.Request.Method = HttpMethods.Head;
        }
    }
}
