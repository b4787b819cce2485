using Dispatch.Fleet.Rows;
using Dispatch.Fleet.State;
using Dispatch.Service.Events;
using Dispatch.Service.Replicas;
using Dispatch.Service.Storage;
using Microsoft.Extensions.Logging;

namespace Dispatch.Service.Webhooks;

/// <summary>Keeps one <see cref="WebhookWorker"/> running for each webhook, so that no receiver waits for another.</summary>
internal sealed class WebhookDelivery(
    EventFeed feed, WebhookSender sender, StoredSecrets secrets, FleetStore store, TimeProvider clock, ILogger<WebhookDelivery> logger)
    : ILeaderWork
{
    public async Task RunAsync(CancellationToken leadershipEnded)
    {
        Dictionary<WorkerKey, StoppableTask> workers = [];
        try
        {
            while (true)
            {
                var state = store.State;
                await StartAndStopWorkersAsync(workers, state);

                // Making, encrypting or deleting a webhook is itself an event, so this wait ends when the webhooks change.
                await feed.WaitAsync(state.Head.LastNumber, leadershipEnded);
            }
        }
        finally
        {
            await Task.WhenAll(workers.Values.Select(worker => worker.StopAsync()));
        }
    }

    private async Task StartAndStopWorkersAsync(Dictionary<WorkerKey, StoppableTask> workers, FleetState state)
    {
        var webhooks = state.Webhooks.Values.Where(webhook => !webhook.Removed).ToDictionary(WorkerKey.Of);

        var removed = workers.Keys.Except(webhooks.Keys).ToList();
        foreach (var key in removed)
        {
            await workers[key].StopAsync();
            workers.Remove(key);
        }

        var added = webhooks.Keys.Except(workers.Keys).ToList();
        foreach (var key in added)
        {
            var worker = new WebhookWorker(webhooks[key], feed, sender, secrets, store, clock, logger);
            workers[key] = StoppableTask.Start(worker.RunAsync);
        }
    }

    /// <summary>An id alone would not tell webhooks apart: one can be deleted and made again between two turns of the loop.</summary>
    private readonly record struct WorkerKey(string Id, string StoredSecret)
    {
        public static WorkerKey Of(WebhookRow webhook) => new(webhook.Id, webhook.Secret);
    }
}
