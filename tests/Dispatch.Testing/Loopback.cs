using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Dispatch.Testing;

public static class Loopback
{
    /// <summary>A port that was free a moment ago, for a server that cannot pick its own or must come back on the same one.</summary>
    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>Waits until a server that has just been started takes connections. Fails the test if it exits first.</summary>
    public static async Task UntilListeningAsync(Process server, int port)
    {
        while (!await IsListeningAsync(port))
        {
            Assert.False(server.HasExited, $"{server.StartInfo.FileName} did not start.");
            await Task.Delay(20);
        }
    }

    private static async Task<bool> IsListeningAsync(int port)
    {
        using var probe = new TcpClient();
        var connecting = probe.ConnectAsync(IPAddress.Loopback, port);
        await connecting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return connecting.IsCompletedSuccessfully;
    }
}
