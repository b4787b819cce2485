using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Dispatch.Service.Tests;

/// <summary>A connection on which a test decides what is sent and read, and when. The time limit only keeps a test from hanging.</summary>
internal sealed class RawClient(TcpClient connection) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly StreamReader answer = new(connection.GetStream());

    public static async Task<RawClient> ConnectAsync(TestService service)
    {
        var connection = new TcpClient { ReceiveBufferSize = 4096 };
        await connection.ConnectAsync(IPAddress.Loopback, service.Client.BaseAddress.Port);
        return new RawClient(connection);
    }

    /// <summary>Sends a request's headers and the start of its body.</summary>
    /// <param name="route">Such as <c>POST tasks</c>.</param>
    /// <param name="length">Null for a body in chunks.</param>
    public static async Task<RawClient> BeginAsync(TestService service, string route, int? length, string start)
    {
        var client = await ConnectAsync(service);
        var framing = length is null ? "Transfer-Encoding: chunked" : $"Content-Length: {length}";
        var headers = $"Host: localhost\r\nAuthorization: Bearer {service.Key}\r\n{framing}";
        await client.SendAsync($"{route.Replace(" ", " /api/v1/")} HTTP/1.1\r\n{headers}\r\n\r\n");
        await client.SendAsync(length is null ? $"{start.Length:x}\r\n{start}\r\n" : start);
        return client;
    }

    public async Task SendAsync(string text) => await connection.GetStream().WriteAsync(Encoding.UTF8.GetBytes(text));

    public async Task<int> ReadStatusAsync() => int.Parse((await answer.ReadLineAsync().WaitAsync(Patience)).Split(' ')[1], null);

    public Task<string> ReadToEndAsync() => answer.ReadToEndAsync().WaitAsync(Patience);

    public void Dispose() => connection.Dispose();
}
