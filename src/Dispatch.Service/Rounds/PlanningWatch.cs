using Dispatch.Planning;
using Dispatch.Service.Replicas;
using Dispatch.Service.Settings;
using Dispatch.Service.Telemetry;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Service.Rounds;

/// <summary>Runs the pieces of planning, notices when one is slow, and gives up on one that hangs.</summary>
/// <remarks>Commits are not timed, since a slow database is no fault of this replica's.</remarks>
internal sealed class PlanningWatch(DispatchSettings settings, TimeProvider clock)
{
    private const int SlowTimesUntilHung = 6;
    private const int MaxDoublings = 6;

    private static readonly TimeSpan MaxOverrun = TimeSpan.FromSeconds(5);

    // Slow pieces alternate with quick ones, and health is looked at only now and then.
    private static readonly TimeSpan TroubleShownFor = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan HangsRememberedFor = TimeSpan.FromMinutes(10);

    private readonly Lock sync = new();
    private readonly List<long> startsOfRunningPieces = [];
    private Trouble? lastTrouble;
    private int recentHangs;

    /// <summary>A running piece that is slow, or else one that was slow or hung a moment ago. Null if all is well.</summary>
    public Trouble? PresentTrouble
    {
        get
        {
            lock (sync)
            {
                var longestRun = startsOfRunningPieces.Select(startedAt => clock.GetElapsedTime(startedAt)).DefaultIfEmpty().Max();
                if (longestRun > SlowAfter)
                {
                    return new Trouble(WorkCondition.Slow, longestRun, clock.GetTimestamp());
                }

                return HasHadTroubleWithin(TroubleShownFor) ? lastTrouble : null;
            }
        }
    }

    private TimeSpan SlowAfter
    {
        get
        {
            var planner = settings.Fleet.Planner;
            var solverLimit = planner.Policy == Policy.Batch ? planner.Batch.TimeLimit : null;
            return settings.PlanningBudget + solverLimit.GetValueOrDefault() + MaxOverrun;
        }
    }

    /// <summary>Makes a watch whose trouble shows in the metrics.</summary>
    public static PlanningWatch WithMetric(IServiceProvider services)
    {
        var watch = ActivatorUtilities.CreateInstance<PlanningWatch>(services);
        services.GetRequiredService<PlanningTelemetry>().ObserveSlowness(() => watch.PresentTrouble is not null);
        return watch;
    }

    /// <remarks>If this is cancelled or gives up, the work may still be running, so nothing that it uses may be used again.</remarks>
    /// <exception cref="PlannerHungException">The work has not ended in time.</exception>
    public async Task<T> RunAsync<T>(PlanningThreads threads, Func<T> work, CancellationToken cancellation)
    {
        var startedAt = clock.GetTimestamp();
        var patience = Begin(startedAt);
        var hasHung = false;
        try
        {
            using var timeout = new CancellationTokenSource(patience, clock);
            using var either = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, cancellation);
            return await threads.RunAsync(work).WaitAsync(either.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            hasHung = true;
            throw new PlannerHungException(patience);
        }
        finally
        {
            End(startedAt, hasHung);
        }
    }

    private bool HasHadTroubleWithin(TimeSpan time) => lastTrouble is not null && clock.GetElapsedTime(lastTrouble.Timestamp) < time;

    /// <returns>How long the piece may take. That doubles with each hang, so a very slow planner gets done in the end.</returns>
    private TimeSpan Begin(long startedAt)
    {
        lock (sync)
        {
            if (!HasHadTroubleWithin(HangsRememberedFor))
            {
                recentHangs = 0;
            }

            startsOfRunningPieces.Add(startedAt);
            return SlowTimesUntilHung * Math.Pow(2, Math.Min(recentHangs, MaxDoublings)) * SlowAfter;
        }
    }

    private void End(long startedAt, bool hasHung)
    {
        lock (sync)
        {
            startsOfRunningPieces.Remove(startedAt);
            var took = clock.GetElapsedTime(startedAt);
            if (hasHung)
            {
                recentHangs++;
                lastTrouble = new Trouble(WorkCondition.Hung, took, clock.GetTimestamp());
            }
            else if (took > SlowAfter)
            {
                lastTrouble = new Trouble(WorkCondition.Slow, took, clock.GetTimestamp());
            }
        }
    }

    /// <summary>A piece of planning that has taken too long.</summary>
    /// <param name="Timestamp">When it ended, or the present if it is still running.</param>
    internal sealed record Trouble(WorkCondition Condition, TimeSpan Took, long Timestamp);
}
