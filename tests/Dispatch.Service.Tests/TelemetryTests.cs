using Dispatch.Service.Telemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;

namespace Dispatch.Service.Tests;

public class TelemetryTests
{
    [Fact]
    public async Task Prometheus_gets_the_fleets_figures_without_a_key_or_a_name()
    {
        await using var service = await TestService.StartAsync(Db.Sqlite);
        await using var neighbour = await TestService.StartAsync(Db.Sqlite);
        await neighbour.SubmitAsync("elsewhere");
        await service.CarryAsync("secret-robot", "secret-task");
        await service.SubmitAsync("secret-waiting");
        service.Advance(7200);
        await service.MoveAsync("secret-robot", "ward-1n5");
        (await service.PostAsync("tasks/secret-task/dropoff", new { robot = "secret-robot" })).Succeeded();
        service.Advance(100);
        await service.Part<PlanningTelemetry>().MeasureAsync(async () =>
        {
            await service.PlanAsync();
            service.Advance(2);
        });
        service.Advance(3);

        service.Key = null;
        var text = (await service.GetAsync("/metrics")).Succeeded().Text;

        Assert.Equal(1, Sum(text, "dispatch_tasks_delivered_total", "late=\"true\""));
        Assert.Equal(0, Sum(text, "dispatch_tasks_delivered_total", "late=\"false\""));
        Assert.Equal(1, Sum(text, "dispatch_tasks_open"));
        Assert.Equal(1, Sum(text, "dispatch_tasks_overdue"));
        Assert.Equal(7305, Sum(text, "dispatch_queue_age_seconds"));
        Assert.Equal(2, Sum(text, "dispatch_planning_duration_seconds_sum"));
        Assert.Equal(3, Sum(text, "dispatch_plan_age_seconds"));
        Assert.Equal(1, Sum(text, "dispatch_robots_offline"));
        Assert.Equal(1, Sum(text, "dispatch_leader"));
        Assert.DoesNotContain("secret", text, StringComparison.Ordinal);
        Assert.DoesNotContain("http_server", text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_collector_gets_traces_and_metrics()
    {
        await using var collector = await Receiver.StartAsync();
        await using var service = await TestService.StartAsync(Db.Sqlite, setup => setup with
        {
            PlansInBackground = true,
            Settings = new Dictionary<string, string>(setup.Settings)
            {
                ["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Url,
                ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
            },
        });
        await service.SubmitAsync("t1");

        await service.EventuallyAsync(() =>
        {
            service.Part<TracerProvider>().ForceFlush();
            service.Part<MeterProvider>().ForceFlush();
            return Task.FromResult(
                Got("/v1/traces", "planning round") && Got("/v1/traces", "POST /api/v1/tasks") && Got("/v1/metrics", "dispatch.leader"));
        });

        bool Got(string path, string text) =>
            collector.Requests.Any(request => request.Path == path && request.Body.Contains(text, StringComparison.Ordinal));
    }

    private static double Sum(string text, string metric, string label = "")
    {
        var samples = text.Split('\n')
            .Where(line => line.Split('{', ' ')[0] == metric && line.Contains(label, StringComparison.Ordinal)).ToList();
        Assert.True(samples.Count > 0, $"No {metric} in:\n{text}");
        return samples.Sum(line => double.Parse(line[Math.Max(line.LastIndexOf('}'), 0)..].Split(' ')[1], null));
    }
}
