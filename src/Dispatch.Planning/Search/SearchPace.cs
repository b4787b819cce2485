namespace Dispatch.Planning.Search;

/// <summary>Fits a search's number of steps to the time that it gets, going by the searches before it.</summary>
/// <remarks>
/// A search gains most near its end, when it has stopped accepting worse schedules. So a short search that ends beats a long one that is
/// cut off. Where no clock cuts a search off, as in a simulation, this changes nothing.
/// </remarks>
internal sealed class SearchPace
{
    private const double MinSteps = 100;

    // The limit is set this far below the steps that fitted, and is raised by as much each time that a search reaches it in time.
    private const double Margin = 1.25;

    private double maxSteps = double.PositiveInfinity;

    public int StepsThatFit(int wantedSteps) => (int)Math.Min(wantedSteps, maxSteps);

    public void Record(int stepsTaken, bool wasCutOff)
    {
        if (wasCutOff)
        {
            maxSteps = Math.Max(MinSteps, stepsTaken / Margin);
        }
        else if (stepsTaken * Margin > maxSteps)
        {
            maxSteps *= Margin;
        }
    }
}
