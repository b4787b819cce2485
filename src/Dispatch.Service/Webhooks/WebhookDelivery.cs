using Dispatch.Fleet.State;
using Dispatch.Service.Events;
using Dispatch.Service.Replicas;
using Dispatch.Service.Storage;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Webhooks;

/// <summary>Keeps one <see cref="WebhookWorker"/> running for each webhook, so that no receiver waits for another.</summary>
internal sealed class WebhookDelivery(
    EventFeed feed, WebhookSender sender, FleetStore store, TimeProvider clock, ILogger<WebhookDelivery> logger)
    : ILeaderWork
{
    public async Task RunAsync(CancellationToken leadershipEnded)
    {
        // A secret tells webhooks apart where an id would not: one can be deleted and made again between two turns of the loop.
        Dictionary<string, StoppableTask> workersBySecret = [];
        try
        {
            while (true)
            {
                var state = store.State;
                await StartAndStopWorkersAsync(workersBySecret, state);

                // Making or deleting a webhook is itself an event, so this wait ends when the webhooks change.
                await feed.WaitAsync(state.Head.LastNumber, leadershipEnded);
            }
        }
        finally
        {
            await Task.WhenAll(workersBySecret.Values.Select(worker => worker.StopAsync()));
        }
    }

    private async Task StartAndStopWorkersAsync(Dictionary<string, StoppableTask> workersBySecret, FleetState state)
    {
        var webhooksBySecret = state.Webhooks.Values.Where(webhook => !webhook.Removed).ToDictionary(webhook => webhook.Secret);

        var removed = workersBySecret.Keys.Except(webhooksBySecret.Keys).ToList();
        foreach (var secret in removed)
        {
            await workersBySecret[secret].StopAsync();
            workersBySecret.Remove(secret);
        }

        var added = webhooksBySecret.Keys.Except(workersBySecret.Keys).ToList();
        foreach (var secret in added)
        {
            var worker = new WebhookWorker(webhooksBySecret[secret], feed, sender, store, clock, logger);
            workersBySecret[secret] = StoppableTask.Start(worker.RunAsync);
        }
    }
}
