using System.Diagnostics;
using System.Diagnostics.Metrics;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Telemetry;

/// <summary>Times and traces planning rounds.</summary>
internal sealed class PlanningTelemetry
{
    private static readonly ActivitySource Source = new(TelemetrySetup.Name);

    private readonly FleetStore store;
    private readonly TimeProvider clock;
    private readonly Histogram<double> duration;
    private volatile Plan? last;

    public PlanningTelemetry(IMeterFactory meters, FleetStore store, TimeProvider clock)
    {
        (this.store, this.clock) = (store, clock);
        var meter = meters.Create(TelemetrySetup.Name);
        duration = meter.CreateHistogram<double>(
            "dispatch.planning.duration",
            "s",
            "How long planning rounds take, with their commit.",
            advice: new() { HistogramBucketBoundaries = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30] });
        meter.CreateObservableGauge(
            "dispatch.plan.age", PlanAge, "s", "The time since a round last succeeded. Only the planner reports it.");
    }

    public async Task MeasureAsync(Func<Task> round)
    {
        var (started, epoch, outcome) = (clock.GetTimestamp(), store.State.Head.Epoch, "failed");
        if (last?.Epoch != epoch)
        {
            // So that the age also rises for a planner that has never succeeded.
            last = new(epoch, started);
        }

        using var span = Source.StartActivity("planning round");
        span?.SetTag("dispatch.tasks.open", store.State.OpenTasks.Count).SetTag("dispatch.robots", store.State.Robots.Count);
        try
        {
            await round();
            (last, outcome) = (new(epoch, clock.GetTimestamp()), "planned");
        }
        catch (Exception failure)
        {
            span?.SetStatus(ActivityStatusCode.Error, failure.GetType().Name);
            throw;
        }
        finally
        {
            duration.Record(clock.GetElapsedTime(started).TotalSeconds, new KeyValuePair<string, object?>("outcome", outcome));
        }
    }

    private IEnumerable<Measurement<double>> PlanAge() =>
        store.IsLeader && last is { } plan ? [new(clock.GetElapsedTime(plan.Timestamp).TotalSeconds)] : [];

    private sealed record Plan(long Epoch, long Timestamp);
}
