using Dispatch.Planning.Tours;

namespace Dispatch.Planning.Adaptive;

/// <summary>How much a task counts: ten times more for each step of priority.</summary>
internal static class Urgency
{
    private const double PerStep = 10;
    private const double OverdueSecondsPerStep = 300;

    /// <summary>An overdue task climbs to the highest priority in the round, so that no stream of urgent work can starve it.</summary>
    public static double WeightOf(Delivery delivery, Priority highest, double now)
    {
        var steps = Math.Min((int)highest, (int)delivery.Priority + (Math.Max(0, now - delivery.DeadlineSeconds) / OverdueSecondsPerStep));
        return steps == 0 ? 1 : Math.Pow(PerStep, steps);
    }
}
