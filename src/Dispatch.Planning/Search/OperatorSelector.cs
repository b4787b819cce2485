namespace Dispatch.Planning.Search;

/// <summary>
/// Chooses how each step of the search picks the tasks to take out and place again. It draws a <see cref="RemovalOperator"/> at random,
/// favouring those that have lately cut the cost.
/// </summary>
internal sealed class OperatorSelector(SplitMix random)
{
    // An operator's success rate is a moving average, which keeps this share of its past at each use.
    private const double KeptShare = 0.98;

    // An operator's weight is its success rate plus this, so that no operator is ever ruled out.
    private const double MinWeight = 0.03;

    private static readonly int OperatorCount = Enum.GetValues<RemovalOperator>().Length;

    private readonly double[] successRates = new double[OperatorCount];

    /// <summary>Lays the weights end to end, and picks the operator on which a random point falls.</summary>
    public RemovalOperator Choose()
    {
        var totalWeight = successRates.Sum() + (OperatorCount * MinWeight);
        var point = random.Fraction() * totalWeight;
        var last = OperatorCount - 1;
        for (var index = 0; index < last; index++)
        {
            point -= successRates[index] + MinWeight;
            if (point < 0)
            {
                return (RemovalOperator)index;
            }
        }

        return (RemovalOperator)last;
    }

    public void RecordOutcome(RemovalOperator removal, bool improved)
    {
        successRates[(int)removal] *= KeptShare;
        if (improved)
        {
            successRates[(int)removal] += 1 - KeptShare;
        }
    }
}
