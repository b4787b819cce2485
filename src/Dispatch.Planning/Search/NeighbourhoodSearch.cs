using System.Runtime.InteropServices;

namespace Dispatch.Planning.Search;

/// <summary>
/// Adaptive large-neighbourhood search (Ropke and Pisinger, 2006): take some jobs out, put them back, and keep what is good
/// enough.
/// </summary>
/// <remarks>The schedules are valid whenever it stops. It ends on the best that it has seen, and a step allocates nothing.</remarks>
internal sealed class NeighbourhoodSearch
{
    private const int MostRemoved = 10;

    private readonly Draft draft;
    private readonly Inserter inserter;
    private readonly Removals removals;
    private readonly Wheel wheel;
    private readonly SplitMix random;

    public NeighbourhoodSearch(Schedule[] schedules, int jobCount, LegTable legs, Objective objective, SplitMix random)
    {
        this.random = random;
        draft = new Draft(schedules, jobCount);
        inserter = new Inserter(legs, objective);
        removals = new Removals(draft, legs, random, jobCount);
        wheel = new Wheel(Removals.Kinds, random);
    }

    /// <param name="heat">How much worse a step may make the plan, at the start and at the end.</param>
    /// <param name="leastGain">What a plan must gain to replace the best one.</param>
    public void Run(int iterations, (double First, double Last) heat, double leastGain, CancellationToken timeIsUp)
    {
        var aboveBest = 0.0;
        for (var step = 0; step < iterations && draft.Jobs.Count > 0 && !timeIsUp.IsCancellationRequested; step++)
        {
            var kind = wheel.Spin();
            removals.Apply(kind, 1 + random.Below(Math.Min(MostRemoved, draft.Jobs.Count + 1)));
            var allowed = (heat.First + ((heat.Last - heat.First) * step / iterations)) * random.Fraction();
            var keep = Reinsert(allowed) && draft.Rise() < allowed;
            var rise = keep ? draft.Rise() : 0;
            wheel.Report(kind, paid: rise < -1e-6);
            draft.EndStep(keep);
            if ((aboveBest += rise) < -leastGain)
            {
                aboveBest = 0;
                draft.MarkBest();
            }
        }

        draft.ReturnToBest();
    }

    private bool Reinsert(double allowedRise)
    {
        var removed = CollectionsMarshal.AsSpan(draft.Removed);
        random.Shuffle(removed);
        return Reinsert(removed, onBoard: true, allowedRise) && Reinsert(removed, onBoard: false, allowedRise);
    }

    private bool Reinsert(ReadOnlySpan<Job> removed, bool onBoard, double allowedRise)
    {
        foreach (var job in removed)
        {
            if (job.OnBoard == onBoard)
            {
                // No job has a price below nothing, so one that overshoots the allowance dooms the step.
                var placement = inserter.Cheapest(job, draft.Schedules, allowedRise - draft.Rise());
                if (placement.Schedule is null)
                {
                    return false;
                }

                draft.Place(job, placement);
            }
        }

        return true;
    }
}
