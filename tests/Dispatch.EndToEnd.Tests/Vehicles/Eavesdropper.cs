using System.Buffers;
using System.Collections.Concurrent;
using MQTTnet;
using MQTTnet.Formatter;

namespace Dispatch.EndToEnd.Tests.Vehicles;

/// <summary>Keeps every message that is sent to a vehicle.</summary>
internal sealed class Eavesdropper : IDisposable
{
    private readonly IMqttClient client = new MqttClientFactory().CreateMqttClient();

    public Eavesdropper() => client.ApplicationMessageReceivedAsync += received =>
    {
        Heard.Enqueue((received.ApplicationMessage.Topic.Split('/')[^1], received.ApplicationMessage.Payload.ToArray()));
        return Task.CompletedTask;
    };

    public ConcurrentQueue<(string Subtopic, byte[] Payload)> Heard { get; } = new();

    public async Task JoinAsync(Mosquitto broker)
    {
        await client.TryDisconnectAsync();
        await client.ConnectAsync(
            new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", broker.Port).WithProtocolVersion(MqttProtocolVersion.V311).Build());
        await client.SubscribeAsync("uagv/v2/+/+/order");
        await client.SubscribeAsync("uagv/v2/+/+/instantActions");
    }

    public void Dispose() => client.Dispose();
}
