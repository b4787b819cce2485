using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Dispatch.EndToEnd.Tests.Vehicles;
using MQTTnet;

namespace Dispatch.EndToEnd.Tests.Releases;

/// <summary>The routes outside the OpenAPI document, and the settings that the host reads by itself, are still there.</summary>
public sealed partial class HostSurfaceTests
{
    private const string Key = "admin-key-of-the-tests";
    private const int MaxAttempts = 300;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    [Theory, ClassData<EachRelease>]
    public async Task The_pages_the_health_checks_and_every_metric_are_served_without_a_key(string commit)
    {
        var release = new Release(commit);
        await using var broker = new Mosquitto();
        await broker.StartAsync("allow_anonymous true");
        await using var dispatch = await DispatchProcess.ListenAsync(
            ["serve", "--site", release.PathOf("files/site.json")],
            new() { ["Dispatch__AdminKey"] = Key, ["Dispatch__Vda5050__Broker"] = broker.Url });
        using var stranger = new HttpClient { BaseAddress = dispatch.Url };

        Assert.Contains("<title>Dispatch", await stranger.GetStringAsync("/"));
        Assert.Contains("swagger-ui", await stranger.GetStringAsync("/swagger"));
        Release.AssertKept(await LostMetricsAsync(release, dispatch, broker));

        var health = new JsonObject
        {
            ["live"] = await stranger.GetFromJsonAsync<JsonNode>("/health/live"),
            ["ready"] = await stranger.GetFromJsonAsync<JsonNode>("/health/ready"),
        };
        Release.AssertKept(JsonShape.Of(release.ReadJson("health.json"), "health").Except(JsonShape.Of(health, "health")));
    }

    [Fact]
    public async Task The_address_is_read_from_the_environment()
    {
        await using var dispatch = DispatchProcess.Start(["serve"], new() { ["ASPNETCORE_URLS"] = "nowhere" });

        Assert.NotEqual(0, await dispatch.WaitForExitAsync());
        Assert.Contains("'nowhere' is not an address", dispatch.Errors);
    }

    [Fact]
    public async Task Kestrel_and_Serilog_read_their_own_sections()
    {
        var url = $"http://127.0.0.1:{Loopback.FreePort()}";
        var settings = new Dictionary<string, string>
        {
            ["Kestrel__Endpoints__Http__Url"] = url,
            ["Serilog__MinimumLevel__Override__Microsoft.Hosting.Lifetime"] = "Information",
        };

        await using var dispatch = DispatchProcess.Start(["serve", "--urls", "http://127.0.0.1:0"], settings);

        await dispatch.WaitForOutputAsync("Application started");
        Assert.Contains(url, dispatch.Output);
    }

    [Fact]
    public void A_metric_is_known_by_its_type_and_its_labels_and_not_by_its_value()
    {
        const string scrape = """
            # TYPE dispatch_tasks_open gauge
            dispatch_tasks_open{otel_scope_name="Dispatch",status="queued"} 5
            target_info{service_name="dispatch"} 1
            """;

        string[] expected = ["# TYPE dispatch_tasks_open gauge", """dispatch_tasks_open{otel_scope_name="Dispatch",status="queued"}"""];
        Assert.Equal(expected, SeriesIn(scrape));
    }

    [Fact]
    public void A_shape_names_each_field_with_its_kind()
    {
        var shape = JsonShape.Of(JsonNode.Parse("""{"checks": [{"status": "healthy", "seconds": 1}]}"""), "$");

        Assert.Equal(["$.checks: Array", "$.checks[].status: String", "$.checks[].seconds: Number"], shape);
    }

    [GeneratedRegex(@"^(# TYPE dispatch_\w+ \w+|dispatch_\w+(\{.*\})?)", RegexOptions.Multiline)]
    private static partial Regex Series();

    private static IEnumerable<string> SeriesIn(string scrape) => Series().Matches(scrape).Select(match => match.Value);

    /// <summary>Some series appear only once there has been a planning round, and a vehicle has been sent both kinds of message.</summary>
    private static async Task<List<string>> LostMetricsAsync(Release release, DispatchProcess dispatch, Mosquitto broker)
    {
        using var admin = dispatch.CreateClient(Key);
        var enrolment = new { manufacturer = "acme", serialNumber = "v1", capacity = 1 };
        (await admin.PutAsJsonAsync("vehicles/v1", enrolment)).EnsureSuccessStatusCode();
        (await admin.PostAsJsonAsync("tasks", new { pickup = "pharmacy", dropoff = "ward" })).EnsureSuccessStatusCode();

        using var vehicle = new MqttClientFactory().CreateMqttClient();
        await vehicle.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", broker.Port).Build());

        using var stranger = new HttpClient { BaseAddress = dispatch.Url };
        var lost = SeriesIn(release.ReadText("metrics.txt")).ToList();
        for (var attempt = 0; attempt < MaxAttempts && lost.Count > 0; attempt++)
        {
            await vehicle.PublishStringAsync("uagv/v2/acme/v1/state", IdleState(headerId: attempt));
            await Task.Delay(Pause);
            lost = [.. lost.Except(SeriesIn(await stranger.GetStringAsync("/metrics")))];
        }

        return lost;
    }

    /// <summary>The vehicle never shows its order, so the service goes on to ask for its state with an instant action.</summary>
    private static string IdleState(int headerId) => $$"""
        { "headerId": {{headerId}}, "timestamp": "{{DateTime.UtcNow:O}}", "version": "2.1.0", "manufacturer": "acme", "serialNumber": "v1",
          "orderId": "earlier", "orderUpdateId": 0, "lastNodeId": "pharmacy", "lastNodeSequenceId": 0, "driving": false,
          "nodeStates": [], "edgeStates": [], "actionStates": [], "errors": [], "operatingMode": "AUTOMATIC",
          "safetyState": { "eStop": "NONE", "fieldViolation": false }, "batteryState": { "batteryCharge": 100, "charging": false } }
        """;
}
