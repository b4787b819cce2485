using Dispatch.Service.Telemetry;
using Microsoft.Extensions.Configuration;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;

namespace Dispatch.Service.Tests;

public class CollectorTests
{
    private const string Otlp = "OTEL_EXPORTER_OTLP_";

    [Fact]
    public async Task Each_signal_follows_its_own_variables()
    {
        await using var collector = await Receiver.StartAsync();
        await using var service = await StartAsync(
            $"{Otlp}ENDPOINT={collector.Url}/all",
            $"{Otlp}HEADERS=team=all",
            $"{Otlp}METRICS_PROTOCOL=http/protobuf",
            $"{Otlp}TRACES_PROTOCOL=http/protobuf",
            $"{Otlp}TRACES_ENDPOINT={collector.Url}/spans",
            $"{Otlp}TRACES_HEADERS=team=tracers",
            $"{Otlp}TRACES_COMPRESSION=gzip");

        await ExportUntilAsync(service, () => collector.Requests.DistinctBy(request => request.Path).Count() == 2);

        var traces = collector.Requests.First(request => request.Path == "/spans");
        var metrics = collector.Requests.First(request => request.Path == "/all/v1/metrics");
        Assert.Equal(("tracers", "gzip"), (traces.Headers["team"], traces.Headers["Content-Encoding"]));
        Assert.Equal("all", metrics.Headers["team"]);
        Assert.DoesNotContain("WRN", service.Log);
    }

    [Theory]
    [InlineData("METRICS_ENDPOINT", "OTEL_TRACES_EXPORTER=otlp")]
    [InlineData("ENDPOINT", "OTEL_TRACES_EXPORTER=none")]
    public async Task A_signal_without_a_collector_is_not_exported(string variable, string exporter)
    {
        await using var collector = await Receiver.StartAsync();
        await using var service = await StartAsync($"{Otlp}{variable}={collector.Url}", $"{Otlp}PROTOCOL=http/protobuf", exporter);

        service.Part<MeterProvider>().ForceFlush();

        Assert.Contains(collector.Requests, request => request.Body.Contains("dispatch.leader", StringComparison.Ordinal));
        Assert.Throws<InvalidOperationException>(service.Part<TracerProvider>);
    }

    [Theory]
    [InlineData("", "set OTEL_EXPORTER_OTLP_PROTOCOL=http/protobuf")]
    [InlineData("http/protobuf", "401")]
    public async Task An_export_that_fails_is_logged_with_its_cause(string protocol, string expected)
    {
        await using var collector = await Receiver.StartAsync();
        collector.Status = _ => 401;
        await using var service = await StartAsync($"{Otlp}ENDPOINT={collector.Url}/?token=secret", $"{Otlp}PROTOCOL={protocol}");

        await ExportUntilAsync(service, () => service.Log.Contains("WRN Exporting", StringComparison.Ordinal));
        service.Part<MeterProvider>().ForceFlush();

        var warning = Assert.Single(service.Log.Split('\n'), line => line.Contains("WRN", StringComparison.Ordinal));
        Assert.Contains(expected, warning);
        Assert.DoesNotContain("secret", warning);
        TestContext.Current.TestOutputHelper.WriteLine(warning);
    }

    [Theory]
    [InlineData("OTEL_SDK_DISABLED=TRUE", "OTEL_SDK_DISABLED is true, so /metrics is empty")]
    [InlineData($"{Otlp}TRACES_ENDPOINT=nowhere", $"{Otlp}TRACES_ENDPOINT is ignored")]
    [InlineData($"{Otlp}LOGS_ENDPOINT=anywhere", $"{Otlp}LOGS_ENDPOINT is ignored")]
    [InlineData($"{Otlp}PROTOCOL=http/json", $"{Otlp}PROTOCOL must be grpc or http/protobuf")]
    public async Task A_variable_that_loses_telemetry_is_logged_at_the_start(string setting, string warning)
    {
        await using var service = await StartAsync(setting);

        Assert.Contains($"WRN {warning}", service.Log);
    }

    [Theory]
    [InlineData("http://collector.invalid:4318", "", "PROTOCOL=http/protobuf")]
    [InlineData("https://collector.invalid/v1/traces", "grpc", "PROTOCOL=http/protobuf")]
    [InlineData("http://collector.invalid:4317", "http/protobuf", "PROTOCOL=grpc")]
    public void An_address_that_suggests_the_other_protocol_gives_a_warning(string address, string protocol, string remedy)
    {
        var configuration = new ConfigurationManager
        {
            [$"{Otlp}ENDPOINT"] = address,
            [$"{Otlp}PROTOCOL"] = protocol,
        };

        Assert.EndsWith(remedy, Assert.Single(new Collector(configuration, "traces").Warnings));
    }

    private static Task<TestService> StartAsync(params string[] settings) =>
        TestService.StartAsync(Db.Sqlite, setup => setup.WithHostSettings(settings));

    private static Task ExportUntilAsync(TestService service, Func<bool> holds) => service.EventuallyAsync(async () =>
    {
        await service.GetAsync("me");
        service.Part<TracerProvider>().ForceFlush();
        service.Part<MeterProvider>().ForceFlush();
        return holds();
    });
}
