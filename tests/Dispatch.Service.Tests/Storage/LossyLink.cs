using System.Net;
using System.Net.Sockets;
using Npgsql;

namespace Dispatch.Service.Tests.Storage;

/// <summary>Passes connections on to a PostgreSQL server, and can cut one off just as the server says that it has committed.</summary>
internal sealed class LossyLink : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private volatile NpgsqlConnectionStringBuilder server;
    private int commitsUntilLoss;

    public LossyLink(string connectionString)
    {
        server = new NpgsqlConnectionStringBuilder(connectionString);
        listener.Start();
        ConnectionString = $"{connectionString};Host=127.0.0.1;Port={((IPEndPoint)listener.LocalEndpoint).Port};SSL Mode=Disable";
        _ = AcceptAsync();
    }

    public string ConnectionString { get; }

    /// <param name="commit">1 for the next.</param>
    public void LoseAnswerTo(int commit) => Volatile.Write(ref commitsUntilLoss, commit);

    /// <summary>As when a host name moves: new connections go to another server, and those that are open stay.</summary>
    public void MoveTo(string connectionString) => server = new NpgsqlConnectionStringBuilder(connectionString);

    public void Dispose() => listener.Dispose();

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = RelayAsync(await listener.AcceptTcpClientAsync());
        }
    }

    private async Task RelayAsync(TcpClient client)
    {
        using var upstream = new TcpClient { NoDelay = true };
        using (client)
        {
            client.NoDelay = true;
            await upstream.ConnectAsync(server.Host, server.Port);
            var requests = client.GetStream().CopyToAsync(upstream.GetStream());
            await Task.WhenAny(requests, RelayAnswersAsync(upstream.GetStream(), client.GetStream()));
        }
    }

    private async Task RelayAnswersAsync(Stream from, Stream to)
    {
        var buffer = new byte[64 * 1024];
        while (true)
        {
            var received = buffer.AsMemory(0, await from.ReadAsync(buffer));
            var isCommit = received.Span.IndexOf("COMMIT\0"u8) >= 0;
            if (received.IsEmpty || (isCommit && Interlocked.Decrement(ref commitsUntilLoss) == 0))
            {
                return;
            }

            await to.WriteAsync(received);
        }
    }
}
