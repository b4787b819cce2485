using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using Dispatch.Planning.Sites;

namespace Dispatch.Benchmarks.Load;

/// <summary>
/// Vehicles' states as MQTT packets. They are made beforehand, so that sending takes next to no processor from the rivals.
/// </summary>
internal sealed class StateFlood(Site site, int vehicles)
{
    private const byte ConnectPacket = 0x10;
    private const byte PublishPacket = 0x30;

    private int headerId;

    /// <summary>In each state, the vehicle is somewhere new and its battery has changed.</summary>
    public byte[] Make(string interfaceName, int statesPerVehicle)
    {
        using var packets = new MemoryStream();
        Write(packets, ConnectPacket, [.. Text("MQTT"), 4, 2, 0, 0, .. Text("flood")]);
        for (var round = 0; round < statesPerVehicle; round++, headerId++)
        {
            for (var vehicle = 0; vehicle < vehicles; vehicle++)
            {
                Write(packets, PublishPacket, [.. Text($"{interfaceName}/v2/acme/v{vehicle}/state"), .. StateOf(vehicle)]);
            }
        }

        return packets.ToArray();
    }

    /// <summary>The connection stays open until the receiver is done, or the broker might drop what it has not read.</summary>
    public static async Task SendAsync(byte[] packets, int port, Func<Task> untilReceived)
    {
        using var connection = new TcpClient();
        await connection.ConnectAsync(IPAddress.Loopback, port);
        await connection.GetStream().WriteAsync(packets);
        await untilReceived();
    }

    private static byte[] Text(string text) => [(byte)(text.Length >> 8), (byte)text.Length, .. Encoding.ASCII.GetBytes(text)];

    private static void Write(MemoryStream packets, byte type, byte[] body)
    {
        using var writer = new BinaryWriter(packets, Encoding.ASCII, leaveOpen: true);
        writer.Write(type);
        writer.Write7BitEncodedInt(body.Length);
        writer.Write(body);
    }

    private byte[] StateOf(int vehicle)
    {
        var node = site.Nodes[((2 * vehicle) + headerId) % site.Nodes.Count];
        return JsonSerializer.SerializeToUtf8Bytes(new
        {
            headerId,
            timestamp = DateTime.UnixEpoch.AddSeconds(headerId),
            version = "2.1.0",
            manufacturer = "acme",
            serialNumber = $"v{vehicle}",
            orderId = "",
            orderUpdateId = 0,
            lastNodeId = node.Id,
            lastNodeSequenceId = 0,
            nodeStates = Array.Empty<int>(),
            edgeStates = Array.Empty<int>(),
            actionStates = new[] { new { actionId = "earlier", actionType = "drop", actionStatus = "FINISHED" } },
            driving = false,
            paused = false,
            operatingMode = "AUTOMATIC",
            agvPosition = new { x = node.X, y = node.Y, theta = 1.5708, mapId = node.Floor, positionInitialized = true },
            velocity = new { vx = 0, vy = 0, omega = 0 },
            loads = Array.Empty<int>(),
            batteryState = new { batteryCharge = 99 - (headerId % 4), batteryVoltage = 24.1, charging = false },
            errors = Array.Empty<int>(),
            safetyState = new { eStop = "NONE", fieldViolation = false },
        });
    }
}
