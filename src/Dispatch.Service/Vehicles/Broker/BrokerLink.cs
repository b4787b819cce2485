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

/// <summary>Joins the switchboard to the broker for as long as this replica leads, and connects again whenever that breaks.</summary>
/// <remarks>Its pauses pace the network, not the fleet, so they are in real time.</remarks>
internal sealed partial class BrokerLink(
    Switchboard switchboard,
    FleetStore store,
    BrokerSettings broker,
    VehicleSettings settings,
    BrokerHealth health,
    VehicleMetrics metrics,
    ILogger<BrokerLink> logger)
    : ILeaderWork
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan ReconnectPause = TimeSpan.FromSeconds(1);

    // Under a stream of states, a pause lets many vehicles share a commit.
    private static readonly TimeSpan Rest = TimeSpan.FromMilliseconds(10);

    public async Task RunAsync(CancellationToken termEnded)
    {
        string? reported = null;
        while (!termEnded.IsCancellationRequested)
        {
            try
            {
                await ServeAsync(termEnded);
            }
            catch (Exception failure) when (failure is not DeposedException && !termEnded.IsCancellationRequested)
            {
                var cause = failure.GetBaseException().Message;
                if (health.IsConnected || cause != reported)
                {
                    LostTouch(broker.Address, reported = cause);
                }
            }
            finally
            {
                health.IsConnected = false;
            }

            await Task.Delay(ReconnectPause, termEnded);
        }
    }

    private async Task ServeAsync(CancellationToken termEnded)
    {
        // However many reasons to work arrive during a pass, one more pass serves them all.
        var wake = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
        using var client = new MqttClientFactory().CreateMqttClient();
        client.ApplicationMessageReceivedAsync += received =>
        {
            var (message, payload) = (received.ApplicationMessage, received.ApplicationMessage.Payload);
            WakeIf(switchboard.Receive(message.Topic, payload.IsSingleSegment ? payload.FirstSpan : payload.ToArray(), message.Retain));
            return Task.CompletedTask;
        };

        // A replica that has been replaced must not take the connection back.
        await store.WriteAsLeaderAsync(_ => true).WaitAsync(termEnded);
        switchboard.StartListening();
        await ConnectAsync(client, termEnded);
        health.IsConnected = true;
        Connected(broker.Address);

        await using var ticks = new Timer(_ => WakeAll(), null, TimeSpan.Zero, Tick);
        store.Committed += WakeRobots;
        try
        {
            while (await wake.Reader.ReadAsync(termEnded) && client.IsConnected)
            {
                foreach (var message in await switchboard.WorkAsync().WaitAsync(termEnded))
                {
                    var topic = settings.Topics.Of(message.To, message.Subtopic);
                    await client.PublishBinaryAsync(topic, message.ToPayload(), cancellationToken: termEnded);
                    metrics.CountSent(message.Subtopic);
                }

                await Task.Delay(Rest, termEnded);
            }

            throw new IOException("The connection was closed. If this keeps happening, another client is using the same client id.");
        }
        finally
        {
            store.Committed -= WakeRobots;
        }

        void WakeRobots(IReadOnlyList<Row> rows)
        {
            foreach (var robot in rows.OfType<RobotRow>())
            {
                WakeIf(switchboard.Wake(robot.Id));
            }
        }

        void WakeAll()
        {
            switchboard.WakeAll();
            WakeIf(true);
        }

        void WakeIf(bool isDue) => _ = isDue && wake.Writer.TryWrite(true);
    }

    private async Task ConnectAsync(IMqttClient client, CancellationToken termEnded)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(termEnded);
        var options = broker.ToClientOptions();
        patience.CancelAfter(options.Timeout);
        if ((await client.ConnectAsync(options, patience.Token)).ResultCode is var result and not MqttClientConnectResultCode.Success)
        {
            throw new IOException($"The broker refused the connection: {result}.");
        }

        var subscriptions = new MqttClientSubscribeOptionsBuilder()
            .WithTopicFilter(settings.Topics.OfAll(Topics.Connection), MqttQualityOfServiceLevel.AtLeastOnce)
            .WithTopicFilter(settings.Topics.OfAll(Topics.State));
        foreach (var item in (await client.SubscribeAsync(subscriptions.Build(), patience.Token)).Items)
        {
            if (item.ResultCode > MqttClientSubscribeResultCode.GrantedQoS2)
            {
                throw new IOException($"The broker refused the subscription to '{item.TopicFilter.Topic}'.");
            }
        }
    }

    [LoggerMessage(LogLevel.Information, "Connected to the broker at {Broker}")]
    private partial void Connected(Uri broker);

    [LoggerMessage(LogLevel.Warning, "There is no connection to the broker at {Broker}, and the service keeps trying: {Cause}")]
    private partial void LostTouch(Uri broker, string cause);
}
