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
}
