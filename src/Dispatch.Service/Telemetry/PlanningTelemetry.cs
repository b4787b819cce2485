using System.Diagnostics;
using System.Diagnostics.Metrics;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Telemetry;

/// <summary>Times and traces planning rounds.</summary>
internal sealed class PlanningTelemetry
{
    private static readonly ActivitySource Source = new(TelemetrySetup.Name);
    private static readonly double[] BucketSeconds = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30];

    private readonly FleetStore store;
    private readonly TimeProvider clock;
    private readonly Meter meter;
    private readonly Histogram<double> duration;
    private volatile PlanTime? lastPlan;

    public PlanningTelemetry(IMeterFactory meters, FleetStore store, TimeProvider clock)
    {
        this.store = store;
        this.clock = clock;

        meter = meters.Create(TelemetrySetup.Name);
        duration = meter.CreateHistogram(
            "dispatch.planning.duration",
            unit: "s",
            "How long planning rounds take, with their commit.",
            advice: new InstrumentAdvice<double> { HistogramBucketBoundaries = BucketSeconds });
        meter.CreateObservableGauge(
            "dispatch.plan.age", PlanAge, unit: "s", "The time since a round last succeeded. Only the planner reports it.");
    }

    public void ObserveSlowness(Func<bool> isSlow) => meter.CreateObservableGauge(
        "dispatch.planner.slow", () => isSlow() ? 1 : 0, description: "1 while this replica's planning is starved or hung, or lately was.");

    public async Task MeasureAsync(Func<Task> round)
    {
        var startedAt = clock.GetTimestamp();
        var epoch = store.State.Head.Epoch;

        // A new leader counts the plan's age from its first round, so that the age rises even if no round ever succeeds.
        if (lastPlan?.Epoch != epoch)
        {
            lastPlan = new PlanTime(epoch, startedAt);
        }

        using var span = Source.StartActivity("planning round");
        span?.SetTag("dispatch.tasks.open", store.State.OpenTasks.Count);
        span?.SetTag("dispatch.robots", store.State.Robots.Count);
        try
        {
            await round();
        }
        catch (Exception failure)
        {
            span?.SetStatus(ActivityStatusCode.Error, failure.GetType().Name);
            RecordDuration(startedAt, outcome: "failed");
            throw;
        }

        lastPlan = new PlanTime(epoch, clock.GetTimestamp());
        RecordDuration(startedAt, outcome: "planned");
    }

    private void RecordDuration(long startedAt, string outcome)
    {
        var seconds = clock.GetElapsedTime(startedAt).TotalSeconds;
        duration.Record(seconds, new KeyValuePair<string, object?>("outcome", outcome));
    }

    private IEnumerable<Measurement<double>> PlanAge()
    {
        var plan = lastPlan;
        if (plan is null || !store.IsLeader)
        {
            return [];
        }

        return [new Measurement<double>(clock.GetElapsedTime(plan.Timestamp).TotalSeconds)];
    }

    /// <summary>When a plan was last made, and under which leader: the epoch rises with each new one.</summary>
    private sealed record PlanTime(long Epoch, long Timestamp);
}
