using Dispatch.Service.Events;
using Dispatch.Service.Replicas;
using Dispatch.Service.Storage;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Webhooks;

/// <summary>Keeps one courier running for each webhook, so that no receiver waits for another.</summary>
internal sealed class WebhookDelivery(
    EventFeed feed, WebhookSender sender, FleetStore store, TimeProvider clock, ILogger<WebhookDelivery> logger)
    : ILeaderWork
{
    public async Task RunAsync(CancellationToken termEnded)
    {
        // By secret, because an id can be deleted and made again between two looks.
        var running = new Dictionary<string, Run>();
        try
        {
            while (true)
            {
                var state = store.State;
                var wanted = state.Webhooks.Values.Where(webhook => !webhook.Removed).ToDictionary(webhook => webhook.Secret);
                foreach (var secret in running.Keys.Except(wanted.Keys).ToList())
                {
                    await running[secret].StopAsync();
                    running.Remove(secret);
                }

                foreach (var secret in wanted.Keys.Except(running.Keys).ToList())
                {
                    var stop = new CancellationTokenSource();
                    running[secret] =
                        new(stop, new WebhookCourier(wanted[secret], feed, sender, store, clock, logger).RunAsync(stop.Token));
                }

                // Making or deleting a webhook is itself an event.
                await feed.WaitAsync(state.Head.LastNumber, termEnded);
            }
        }
        finally
        {
            await Task.WhenAll(running.Values.Select(run => run.StopAsync()));
        }
    }

    private sealed record Run(CancellationTokenSource Stop, Task Work)
    {
        public async Task StopAsync()
        {
            await Stop.CancelAsync();
            await Work.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            Stop.Dispose();
        }
    }
}
