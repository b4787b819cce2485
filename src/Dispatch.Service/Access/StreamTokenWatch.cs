using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Access;

/// <summary>Ends an event stream once its token has expired, or the key that signed it has been withdrawn.</summary>
internal sealed class StreamTokenWatch(StaffTokens tokens, TimeProvider clock)
{
    public static readonly TimeSpan CheckPeriod = TimeSpan.FromSeconds(15);

    /// <param name="serve">Must end when the request is aborted.</param>
    public async Task ServeWhileValidAsync(HttpContext context, string token, Func<Task> serve)
    {
        var clientLeft = context.RequestAborted;
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(clientLeft);
        using var timer = new PeriodicTimer(CheckPeriod, clock);
        context.RequestAborted = ended.Token;
        var watching = EndWhenInvalidAsync(token, timer, ended);
        try
        {
            await serve();
        }
        finally
        {
            await ended.CancelAsync();
            await watching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            context.RequestAborted = clientLeft;
        }
    }

    private async Task EndWhenInvalidAsync(string token, PeriodicTimer timer, CancellationTokenSource ended)
    {
        try
        {
            while (await timer.WaitForNextTickAsync(ended.Token))
            {
                var admission = await tokens.CheckAsync(token);
                if (admission.Caller is null)
                {
                    return;
                }
            }
        }
        finally
        {
            await ended.CancelAsync();
        }
    }
}
