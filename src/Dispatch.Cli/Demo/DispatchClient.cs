using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Dispatch.Cli.Demo;

internal sealed record RouteAction(string Type, string? Task);

internal sealed record RouteStep(string Node, string? Edge, IReadOnlyList<RouteAction> Actions);

internal sealed record RobotRoute(string State, IReadOnlyList<RouteStep> Steps)
{
    /// <summary>The steps after the first, up to the next one where there is something to do.</summary>
    public IReadOnlyList<RouteStep> NextLeg()
    {
        var passedThrough = Steps.Skip(1).TakeWhile(step => step.Actions.Count == 0).Count();
        return [.. Steps.Skip(1).Take(passedThrough + 1)];
    }
}

internal sealed record Order(string Id, string Pickup, string Dropoff, string Priority, DateTimeOffset? Deadline = null);

/// <summary>The HTTP API as an outside program sees it: it shares no type with the service.</summary>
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

    public async Task<RobotRoute> ReportPositionAsync(string robot, string node, string? edge, double? batteryPercent) =>
        JsonSerializer.Deserialize<RobotRoute>(
            await SendAsync(HttpMethod.Post, $"robots/{robot}/position", new { node, edge, batteryPercent }), Json)!;

    public Task WaitForWorkAsync(string robot, int seconds) => SendAsync(HttpMethod.Get, $"robots/{robot}/route?waitSeconds={seconds}");

    public Task ObserveAsync(string robot, string edge, bool blocked) =>
        SendAsync(HttpMethod.Post, "observations", new { edge, blocked, robot });

    public Task ConfirmAsync(string robot, string type, string task) =>
        SendAsync(HttpMethod.Post, $"tasks/{Uri.EscapeDataString(task)}/{type}", new { robot });

    public Task OrderAsync(Order order) => SendAsync(HttpMethod.Post, "tasks", order);

    public async Task<string?> StatusAsync(string task) =>
        JsonElement.Parse(await SendAsync(HttpMethod.Get, $"tasks/{Uri.EscapeDataString(task)}")).GetProperty("status").GetString();

    public void Dispose() => http.Dispose();

    private async Task<string> SendAsync(HttpMethod method, string path, object? body = null)
    {
        using var request = new HttpRequestMessage(method, path);
        request.Content = body is null ? null : JsonContent.Create(body, options: Json);
        using var response = await http.SendAsync(request, cancellation);
        var text = await response.Content.ReadAsStringAsync(cancellation);
        if (response.IsSuccessStatusCode)
        {
            return text;
        }

        var isProblem = response.Content.Headers.ContentType?.MediaType == "application/problem+json";
        var cause = isProblem && JsonElement.Parse(text).TryGetProperty("detail", out var detail)
            ? detail.GetString()
            : response.ReasonPhrase;
        throw new HttpRequestException($"{method} {path}: {cause}", null, response.StatusCode);
    }
}
