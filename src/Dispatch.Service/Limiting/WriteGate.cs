using System.Threading.RateLimiting;
using Dispatch.Service.Callers;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Limiting;

/// <summary>Middleware that lets a write through to its route once it has a permit.</summary>
/// <remarks>
/// A permit is taken after the whole body has arrived, and given back before the answer is sent. So a client's pace, in sending or in
/// reading, never decides how long another client waits.
/// </remarks>
internal sealed class WriteGate(RequestDelegate next, BodyReceiver receiver, WritePermits permits)
{
    public Task InvokeAsync(HttpContext context)
    {
        // A request without a caller is outside the API, where nothing writes.
        if (CurrentCaller.Value is null || HttpMethods.IsGet(context.Request.Method))
        {
            return next(context);
        }

        if (LargeBody.IsAllowed(context))
        {
            return PassFileAsync(context);
        }

        return PassWriteAsync(context);
    }

    private static void ReleaseBeforeAnswer(HttpContext context, RateLimitLease permit) => context.Response.OnStarting(() =>
    {
        permit.Dispose();
        context.Features.Set<ReceivedBody>(null);
        return Task.CompletedTask;
    });

    private async Task PassWriteAsync(HttpContext context)
    {
        if (TakesBody.IsMarked(context))
        {
            await ReceiveAsync(context);
        }

        using var permit = permits.TakeForWrite();
        ReleaseBeforeAnswer(context, permit);
        await next(context);
    }

    private async Task PassFileAsync(HttpContext context)
    {
        var file = await ReceiveAsync(context);
        using var permit = await permits.WaitForTurnAsync(FileSizes.Of(file), file.Length, context.RequestAborted);
        ReleaseBeforeAnswer(context, permit);

        // Parsing a file may take seconds. It gets a thread of its own, since the pool starts with only one thread for each core.
        // The JSON parser also leaves its buffers with the thread that used them, and a thread that ends gives them back.
        await Task.Factory.StartNew(() => next(context), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            .Unwrap();
    }

    private async ValueTask<byte[]> ReceiveAsync(HttpContext context)
    {
        var content = await receiver.ReceiveAsync(context);
        context.Features.Set(new ReceivedBody(content));
        return content;
    }
}
