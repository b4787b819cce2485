using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Dispatch.Cli.Demo;

/// <summary>The body with which a ward submits a task.</summary>
internal sealed record DeliveryRequest(string Id, string Pickup, string Dropoff, string Priority, DateTimeOffset? Deadline = null);

/// <summary>The demo's client of the HTTP API. Like an outside program, it shares no type with the service.</summary>
/// <remarks>A refusal is thrown as an <see cref="HttpRequestException"/> with the service's own words.</remarks>
internal sealed class DispatchClient(Uri address, string key, CancellationToken cancellation) : IDisposable
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new Uri(address, "/api/v1/"),
        DefaultRequestHeaders = { Authorization = new("Bearer", key) },
    };

    public Task RegisterAsync(string robot, string node, int capacity) =>
        SendAsync(HttpMethod.Put, $"robots/{robot}", new { node, capacity });

    public async Task<RobotRoute> ReportPositionAsync(string robot, string node, string? edge, double? batteryPercent)
    {
        var answer = await SendAsync(HttpMethod.Post, $"robots/{robot}/position", new { node, edge, batteryPercent });
        return JsonSerializer.Deserialize<RobotRoute>(answer, Json)!;
    }

    public Task WaitForWorkAsync(string robot, int seconds) => SendAsync(HttpMethod.Get, $"robots/{robot}/route?waitSeconds={seconds}");

    /// <param name="zone">Null to report on every zone that the edge is in.</param>
    public Task ReportObservationAsync(string robot, string edge, bool blocked, string? zone = null) =>
        SendAsync(HttpMethod.Post, "observations", new { edge, zone, blocked, robot });

    public Task ConfirmAsync(string robot, string actionType, string task) =>
        SendAsync(HttpMethod.Post, $"tasks/{Uri.EscapeDataString(task)}/{actionType}", new { robot });

    public Task SubmitAsync(DeliveryRequest delivery) => SendAsync(HttpMethod.Post, "tasks", delivery);

    public async Task<string?> GetStatusAsync(string task)
    {
        var answer = await SendAsync(HttpMethod.Get, $"tasks/{Uri.EscapeDataString(task)}");
        return JsonElement.Parse(answer).GetProperty("status").GetString();
    }

    public void Dispose() => http.Dispose();

    private static string? CauseOfRefusal(HttpResponseMessage response, string text)
    {
        var isProblem = response.Content.Headers.ContentType?.MediaType == "application/problem+json";
        if (isProblem && JsonElement.Parse(text).TryGetProperty("detail", out var detail))
        {
            return detail.GetString();
        }

        return response.ReasonPhrase;
    }

    private async Task<string> SendAsync(HttpMethod method, string path, object? body = null)
    {
        using var request = new HttpRequestMessage(method, path);
        if (body is not null)
        {
            request.Content = JsonContent.Create(body, options: Json);
        }

        using var response = await http.SendAsync(request, cancellation);
        var text = await response.Content.ReadAsStringAsync(cancellation);
        if (!response.IsSuccessStatusCode)
        {
            throw new HttpRequestException($"{method} {path}: {CauseOfRefusal(response, text)}", inner: null, response.StatusCode);
        }

        return text;
    }
}
