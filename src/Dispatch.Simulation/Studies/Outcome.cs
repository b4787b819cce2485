namespace Dispatch.Simulation.Studies;

/// <summary>How one variant (a way to plan) did in a study, over one or more cells (a site with its blockages, demand and fleet).</summary>
/// <param name="Difference">
/// Its per cent of late tasks minus that of the baseline, the study's first variant, on the same scenarios. Null for the baseline.
/// </param>
public sealed record Outcome(IReadOnlyList<Cell> Cells, Variant Variant, Score Total, Interval LatePercent, Interval? Difference)
{
    /// <summary>The size of the fleet, which all the cells of an outcome share.</summary>
    internal int Robots => Cells[0].Recipe.Robots;

    /// <summary>Whether no battery ran flat, and the whole confidence interval of the late rate is within the limit.</summary>
    internal bool KeepsTo(double maxLatePercent)
    {
        var highestLikelyPercent = LatePercent.High ?? LatePercent.Mean;
        return Total.Flats == 0 && highestLikelyPercent <= maxLatePercent;
    }
}
