using System.Runtime.InteropServices;

namespace Dispatch.Planning.Search;

/// <summary>
/// Improves robots' schedules by adaptive large-neighbourhood search (Ropke and Pisinger, 2006). Each step takes some jobs (tasks) out and
/// puts each back where it is cheapest. To escape a dead end, a step is kept even if the cost rises, as long as it rises by less than a
/// random share of the temperature, an allowance that falls as the search goes on.
/// </summary>
/// <remarks>The schedules are valid whenever the search stops, and are the best that it has seen. A step allocates nothing.</remarks>
internal sealed class NeighbourhoodSearch
{
    private const int MaxRemovedJobs = 10;

    // A smaller fall in cost is rounding, and does not count as a success for the removal operator (the way of picking jobs) that was used.
    private const double RoundingTolerance = 1e-6;

    private readonly SplitMix random;
    private readonly SearchState state;
    private readonly Inserter inserter;
    private readonly RemovalOperators removals;
    private readonly OperatorSelector selector;

    /// <param name="jobCount">The number of jobs in the whole round. These schedules may hold only some of them.</param>
    public NeighbourhoodSearch(Schedule[] schedules, int jobCount, LegTable legs, Objective objective, SplitMix random)
    {
        this.random = random;
        state = new SearchState(schedules, jobCount);
        inserter = new Inserter(legs, objective);
        removals = new RemovalOperators(state, legs, random, jobCount);
        selector = new OperatorSelector(random);
    }

    public int StepsTaken { get; private set; }

    /// <param name="minGain">What the schedules must gain over the best ones to replace them.</param>
    public void Run(int iterations, double firstTemperature, double lastTemperature, double minGain, CancellationToken timeIsUp)
    {
        if (state.Jobs.Count == 0)
        {
            return;
        }

        var costAboveBest = 0.0;
        for (var step = 0; step < iterations && !timeIsUp.IsCancellationRequested; step++)
        {
            var temperature = firstTemperature + ((lastTemperature - firstTemperature) * step / iterations);
            costAboveBest += TakeStep(temperature);
            StepsTaken++;
            if (costAboveBest < -minGain)
            {
                state.MarkAsBest();
                costAboveBest = 0;
            }
        }

        state.ReturnToBest();
    }

    /// <returns>The change in cost, which is 0 if the step was undone.</returns>
    private double TakeStep(double temperature)
    {
        var removal = selector.Choose();
        var count = 1 + random.Below(Math.Min(MaxRemovedJobs, state.Jobs.Count + 1));
        removals.Apply(removal, count);

        var maxRise = temperature * random.Fraction();
        var isAccepted = TryReinsertAll(maxRise) && state.CostRise() < maxRise;
        if (!isAccepted)
        {
            state.UndoStep();
            selector.RecordOutcome(removal, improved: false);
            return 0;
        }

        var rise = state.CostRise();
        state.KeepStep();
        selector.RecordOutcome(removal, improved: rise < -RoundingTolerance);
        return rise;
    }

    /// <summary>Puts the removed jobs back in random order. Loads on board go first, since they take up room until delivered.</summary>
    private bool TryReinsertAll(double maxRise)
    {
        var removed = CollectionsMarshal.AsSpan(state.Removed);
        random.Shuffle(removed);
        return TryReinsert(removed, onBoard: true, maxRise) && TryReinsert(removed, onBoard: false, maxRise);
    }

    /// <summary>Puts back either the jobs that are on board, or the jobs that are not.</summary>
    private bool TryReinsert(ReadOnlySpan<Job> removed, bool onBoard, double maxRise)
    {
        foreach (var job in removed)
        {
            if (job.IsOnBoard != onBoard)
            {
                continue;
            }

            // No job has a negative price, so a step cannot recover once one job has used up the allowed rise.
            var placement = inserter.Cheapest(job, state.Schedules, maxRise - state.CostRise());
            if (placement.Schedule is null)
            {
                return false;
            }

            state.Place(job, placement);
        }

        return true;
    }
}
