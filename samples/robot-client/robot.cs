// A robot for Dispatch, in one file. Replace the five functions at the end with your robot's own.
//   DISPATCH_KEY=... dotnet run robot.cs -- http://127.0.0.1:5080 my-robot pharmacy
#:property PublishAot=false

using System.Net;
using System.Net.Http.Json;
using System.Text.Json;

if (args is not [var url, var robot, var node] || !Uri.TryCreate(url, UriKind.Absolute, out var address)
    || Environment.GetEnvironmentVariable("DISPATCH_KEY") is not { } key)
{
    Console.Error.WriteLine("Usage: DISPATCH_KEY=KEY dotnet run robot.cs -- URL ROBOT NODE");
    return 2;
}

// The address may have a path, if a proxy serves Dispatch under one.
var api = new Uri($"{address.AbsoluteUri.TrimEnd('/')}/api/v1/");
using var http = new HttpClient { BaseAddress = api, Timeout = TimeSpan.FromSeconds(30) };
http.DefaultRequestHeaders.Authorization = new("Bearer", key);
var self = $"robots/{Uri.EscapeDataString(robot)}";
var pause = TimeSpan.FromSeconds(1);

try
{
    await Send<JsonElement>(HttpMethod.Put, self, new { node, capacity = 4 });
    Console.WriteLine($"{robot} is at {node}");
    while (true)
    {
        try
        {
            await Step();
        }
        catch (HttpRequestException refusal) when (refusal.StatusCode == HttpStatusCode.Conflict)
        {
            // Another robot got there first. The next route says what to do.
            Console.Error.WriteLine(refusal.Message);
            await Task.Delay(pause);
        }
    }
}
catch (HttpRequestException refusal)
{
    Console.Error.WriteLine(refusal.Message);
    return 1;
}

// Reports where the robot is, and does the one thing that its route asks for next.
async Task Step()
{
    var route = await Send<Route>(HttpMethod.Post, $"{self}/position", new { node, batteryPercent = BatteryPercent() });
    switch (route.Steps)
    {
        case [{ Actions: [{ Type: "charge" }, ..] }, ..]:
            // There is nothing to confirm: the route changes when it is time to leave.
            await Charge();
            break;

        case [{ Actions: [{ Task: { } task } action, ..] }, ..]:
            await Handle(action);
            await Send<JsonElement>(HttpMethod.Post, $"tasks/{Uri.EscapeDataString(task)}/{action.Type}", new { robot });
            break;

        case [_, { Edge: { } edge } next, ..]:
            var blocked = IsBlocked(edge);
            if (blocked || route.State == "waiting")
            {
                await Send<JsonElement>(HttpMethod.Post, "observations", new { edge, blocked, robot });
                await Task.Delay(pause);
                break;
            }

            var driving = Drive(edge, next.Node);
            do
            {
                // Also the heartbeat, which a long lift ride must not interrupt.
                await Send<Route>(HttpMethod.Post, $"{self}/position", new { node, edge });
            }
            while (await Task.WhenAny(driving, Task.Delay(TimeSpan.FromSeconds(10))) != driving);
            await driving;
            node = next.Node;
            break;

        default:
            // There is no work, or staff have closed the way on. The service holds this request until that changes.
            await Send<Route>(HttpMethod.Get, $"{self}/route?waitSeconds=10");
            break;
    }
}

// Every request that a robot makes is safe to repeat, so it keeps trying while the service is away.
async Task<T> Send<T>(HttpMethod method, string path, object? body = null)
{
    while (true)
    {
        try
        {
            using var request = new HttpRequestMessage(method, path) { Content = body is null ? null : JsonContent.Create(body) };
            using var response = await http.SendAsync(request);
            var text = await response.Content.ReadAsStringAsync();
            return response.IsSuccessStatusCode
                ? JsonSerializer.Deserialize<T>(text is "" ? "{}" : text, JsonSerializerOptions.Web)!
                : throw new HttpRequestException($"{method} {path}: {(int)response.StatusCode} {text}", null, response.StatusCode);
        }
        catch (Exception error) when (error is TaskCanceledException
            or HttpRequestException { StatusCode: null or HttpStatusCode.TooManyRequests or >= HttpStatusCode.InternalServerError })
        {
            Console.Error.WriteLine($"Trying again: {error.Message}");
            await Task.Delay(pause);
        }
    }
}

// Your sensors: is something in the way?
static bool IsBlocked(string edge) => false;

// Your battery's gauge. A robot that gives none is never sent to charge.
static double? BatteryPercent() => null;

// Your docking: make sure that the robot is charging, and return within seconds. Drive has to undock it.
Task Charge() => Task.Delay(pause);

// Your navigation. This one only takes as long as the site says.
async Task Drive(string edge, string to)
{
    var site = await Send<Site>(HttpMethod.Get, "site");
    await Task.Delay(TimeSpan.FromSeconds(site.Edges.Single(candidate => candidate.Id == edge).TravelSeconds));
    Console.WriteLine($"{robot} is at {to}");
}

// Your loading and unloading.
Task Handle(RouteAction action) => Console.Out.WriteLineAsync($"{robot}: {action.Type} of {action.Task} at {node}");

internal sealed record Route(string State, RouteStep[] Steps);

internal sealed record RouteStep(string Node, string? Edge, RouteAction[] Actions);

internal sealed record RouteAction(string Type, string? Task);

internal sealed record Site(Edge[] Edges);

internal sealed record Edge(string Id, double TravelSeconds);
