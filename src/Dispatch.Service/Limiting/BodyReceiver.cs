using System.Buffers;
using System.IO.Pipelines;
using Dispatch.Planning;
using Dispatch.Service.Http;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Dispatch.Service.Limiting;

/// <summary>Receives a request's body, within the limits on its size, on its sender's silence, and on the memory of all bodies.</summary>
internal sealed class BodyReceiver(LimitSettings limits, ArrivingBodies arriving, TimeProvider clock)
{
    /// <exception cref="RefusalException">A limit is passed.</exception>
    public async ValueTask<byte[]> ReceiveAsync(HttpContext context)
    {
        // At its own limit Kestrel hangs up, and a client that is still sending never sees the answer.
        // With that limit off, Kestrel discards the rest of the body and the answer arrives.
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = null;
        RequireWithinSize(context, context.Request.ContentLength ?? 0);

        var reader = context.Request.BodyReader;
        var body = new ArrivingBodies.Body();
        try
        {
            while (true)
            {
                var read = await ReadMoreAsync(context, body);
                if (TakeIfComplete(context, reader, read, body) is { } content)
                {
                    return content;
                }
            }
        }
        finally
        {
            // Nearly every body arrives in one piece, and so never needs the lock.
            if (body.Place is not null)
            {
                arriving.Release(body);
            }
        }
    }

    private static RefusalException Refusal(int status, string cause, string setting, int limit) =>
        new(status, [new InputFault("body", $"{cause}; {LimitSettings.Describe(setting, limit)}")]);

    /// <returns>A cancelled read if the sender has been silent for too long, or the body has been dropped.</returns>
    private async ValueTask<ReadResult> ReadMoreAsync(HttpContext context, ArrivingBodies.Body body)
    {
        var reader = context.Request.BodyReader;
        var reading = reader.ReadAsync(context.RequestAborted);
        if (reading.IsCompleted)
        {
            return await reading;
        }

        var more = reading.AsTask();
        Task moreOrDropped = Task.WhenAny(more, body.Dropped);
        var maxSilence = TimeSpan.FromSeconds(limits.BodySilenceSeconds);
        await moreOrDropped.WaitAsync(maxSilence, clock).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!more.IsCompleted)
        {
            reader.CancelPendingRead();
        }

        return await more;
    }

    /// <returns>Null if more is to come.</returns>
    private byte[]? TakeIfComplete(HttpContext context, PipeReader reader, ReadResult read, ArrivingBodies.Body body)
    {
        var received = read.Buffer;
        var consumed = received.End;
        try
        {
            RequireWithinSize(context, received.Length);
            if (read.IsCompleted && !read.IsCanceled)
            {
                return received.ToArray();
            }

            RequireStillAwaited(read, body);
            arriving.Grow(body, received.Length);

            // Nothing is consumed, so the next read gives all of this again, and more.
            consumed = received.Start;
            return null;
        }
        finally
        {
            reader.AdvanceTo(consumed, examined: received.End);
        }
    }

    private void RequireWithinSize(HttpContext context, long bytes)
    {
        var (setting, maxBytes) = ByteLimitOf(context);
        if (bytes > maxBytes)
        {
            throw Refusal(StatusCodes.Status413PayloadTooLarge, "has too many bytes", setting, maxBytes);
        }
    }

    private (string Setting, int Bytes) ByteLimitOf(HttpContext context)
    {
        if (LargeBody.IsAllowed(context))
        {
            return (nameof(limits.SiteBytes), limits.SiteBytes);
        }

        return (nameof(limits.BodyBytes), limits.BodyBytes);
    }

    private void RequireStillAwaited(ReadResult read, ArrivingBodies.Body body)
    {
        if (body.Dropped.IsCompleted)
        {
            const string cause = "was dropped to make room for bodies that are arriving faster, so send it again";
            throw Refusal(StatusCodes.Status429TooManyRequests, cause, nameof(limits.BufferedBytes), limits.BufferedBytes);
        }

        if (read.IsCanceled)
        {
            const string cause = "stopped arriving for too many seconds, so send it again";
            throw Refusal(StatusCodes.Status408RequestTimeout, cause, nameof(limits.BodySilenceSeconds), limits.BodySilenceSeconds);
        }
    }
}
