namespace Dispatch.Planning.Search;

/// <summary>The adaptive part of the search: a roulette wheel on which the choices that have lately paid grow wider.</summary>
internal sealed class Wheel(int choices, SplitMix random)
{
    private const double Memory = 0.98;
    private const double LeastWidth = 0.03;

    private readonly double[] successRates = new double[choices];

    public int Spin()
    {
        var point = random.Fraction() * (successRates.Sum() + (choices * LeastWidth));
        var choice = 0;
        while (choice < choices - 1 && (point -= successRates[choice] + LeastWidth) >= 0)
        {
            choice++;
        }

        return choice;
    }

    public void Report(int choice, bool paid) => successRates[choice] = (Memory * successRates[choice]) + (paid ? 1 - Memory : 0);
}
