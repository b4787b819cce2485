using System.Buffers;
using System.Threading.Channels;
using Dispatch.Fleet.Rows;
using Dispatch.Service.Replicas;
using Dispatch.Service.Storage;
using Dispatch.Service.Vehicles.Protocol;
using Dispatch.Service.Vehicles.Settings;
using Microsoft.Extensions.Logging;
using MQTTnet;
using MQTTnet.Protocol;

namespace Dispatch.Service.Vehicles.Broker;

/// <summary>Carries messages between the MQTT broker and the router while this replica leads, and reconnects when it must.</summary>
/// <remarks>Its pauses are real time, even where a test fakes the clock, since they only pace the network.</remarks>
internal sealed partial class BrokerLink(
    VehicleMessageRouter router,
    FleetStore store,
    BrokerSettings broker,
    VehicleSettings settings,
    BrokerHealth health,
    VehicleMetrics metrics,
    ILogger<BrokerLink> logger)
    : ILeaderWork
{
    // Each vehicle gets a step this often, even if nothing has happened.
    private static readonly TimeSpan StepInterval = TimeSpan.FromMilliseconds(250);

    // A pass runs the steps of all vehicles that are due one. Under a stream of states, this pause lets many of them share a commit.
    private static readonly TimeSpan PauseBetweenPasses = TimeSpan.FromMilliseconds(10);

    private static readonly TimeSpan ReconnectPause = TimeSpan.FromSeconds(1);

    public async Task RunAsync(CancellationToken leadershipEnded)
    {
        string? lastCause = null;
        while (!leadershipEnded.IsCancellationRequested)
        {
            try
            {
                await RunOneConnectionAsync(leadershipEnded);
            }
            catch (Exception failure) when (failure is not DeposedException && !leadershipEnded.IsCancellationRequested)
            {
                // Tries that keep failing in the same way are logged once.
                var cause = failure.GetBaseException().Message;
                if (health.IsConnected || cause != lastCause)
                {
                    LogNotConnected(broker.Address, cause);
                }

                lastCause = cause;
            }
            finally
            {
                health.IsConnected = false;
            }

            await Task.Delay(ReconnectPause, leadershipEnded);
        }
    }

    /// <summary>Never returns: it throws when the connection fails, or this replica stops leading.</summary>
    private async Task RunOneConnectionAsync(CancellationToken leadershipEnded)
    {
        // This holds one signal at most. However many arrive during a pass, one more pass serves them all.
        var stepsDue = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
        using var client = new MqttClientFactory().CreateMqttClient();
        client.ApplicationMessageReceivedAsync += received =>
        {
            Receive(received.ApplicationMessage, stepsDue);
            return Task.CompletedTask;
        };

        // This empty write throws if the replica no longer leads. It must not then take the connection from its successor.
        await store.WriteAsLeaderAsync(_ => true).WaitAsync(leadershipEnded);
        router.ClearInboxes();
        await ConnectAndSubscribeAsync(client, leadershipEnded);
        health.IsConnected = true;
        LogConnected(broker.Address);

        await using var timer = new Timer(_ => MarkAllDue(stepsDue), state: null, dueTime: TimeSpan.Zero, StepInterval);
        store.Committed += OnCommitted;
        try
        {
            await RunPassesAsync(client, stepsDue, leadershipEnded);
        }
        finally
        {
            store.Committed -= OnCommitted;
        }

        void OnCommitted(IReadOnlyList<Row> rows) => MarkChangedRobotsDue(rows, stepsDue);
    }

    /// <summary>Each pass runs the steps that are due, and publishes their messages.</summary>
    private async Task RunPassesAsync(IMqttClient client, ChannelReader<bool> stepsDue, CancellationToken leadershipEnded)
    {
        while (true)
        {
            await stepsDue.ReadAsync(leadershipEnded);
            if (!client.IsConnected)
            {
                throw new IOException("The connection was closed. If this keeps happening, another client is using the same client id.");
            }

            var messages = await router.RunDueStepsAsync().WaitAsync(leadershipEnded);
            foreach (var message in messages)
            {
                var topic = settings.Topics.Of(message.Recipient, message.Subtopic);
                await client.PublishBinaryAsync(topic, message.ToPayload(), cancellationToken: leadershipEnded);
                metrics.CountSent(message.Subtopic);
            }

            await Task.Delay(PauseBetweenPasses, leadershipEnded);
        }
    }

    private void Receive(MqttApplicationMessage message, ChannelWriter<bool> stepsDue)
    {
        var payload = message.Payload;
        var bytes = payload.IsSingleSegment ? payload.FirstSpan : payload.ToArray();
        var hasBecomeDue = router.Receive(message.Topic, bytes, message.Retain);
        if (hasBecomeDue)
        {
            stepsDue.TryWrite(true);
        }
    }

    /// <summary>A robot's row holds its route, so a change to it may call for an order.</summary>
    private void MarkChangedRobotsDue(IReadOnlyList<Row> rows, ChannelWriter<bool> stepsDue)
    {
        foreach (var robot in rows.OfType<RobotRow>())
        {
            var hasBecomeDue = router.MarkDue(robot.Id);
            if (hasBecomeDue)
            {
                stepsDue.TryWrite(true);
            }
        }
    }

    private void MarkAllDue(ChannelWriter<bool> stepsDue)
    {
        router.MarkAllDue();
        stepsDue.TryWrite(true);
    }

    private async Task ConnectAndSubscribeAsync(IMqttClient client, CancellationToken leadershipEnded)
    {
        var options = broker.ToClientOptions();
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(leadershipEnded);
        timeout.CancelAfter(options.Timeout);

        var connection = await client.ConnectAsync(options, timeout.Token);
        if (connection.ResultCode != MqttClientConnectResultCode.Success)
        {
            throw new IOException($"The broker refused the connection: {connection.ResultCode}.");
        }

        var filters = new MqttClientSubscribeOptionsBuilder()
            .WithTopicFilter(settings.Topics.OfAllVehicles(Topics.Connection), MqttQualityOfServiceLevel.AtLeastOnce)
            .WithTopicFilter(settings.Topics.OfAllVehicles(Topics.State))
            .Build();
        var subscriptions = await client.SubscribeAsync(filters, timeout.Token);
        foreach (var subscription in subscriptions.Items)
        {
            var isGranted = subscription.ResultCode <= MqttClientSubscribeResultCode.GrantedQoS2;
            if (!isGranted)
            {
                throw new IOException($"The broker refused the subscription to '{subscription.TopicFilter.Topic}'.");
            }
        }
    }

    [LoggerMessage(LogLevel.Information, "Connected to the broker at {Broker}", EventName = "Connected")]
    private partial void LogConnected(Uri broker);

    [LoggerMessage(
        LogLevel.Warning,
        "There is no connection to the broker at {Broker}, and the service keeps trying: {Cause}",
        EventName = "LostTouch")]
    private partial void LogNotConnected(Uri broker, string cause);
}
