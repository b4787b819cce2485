namespace Dispatch.Simulation.Studies;

/// <summary>One simulated run of a study.</summary>
/// <param name="Estimates">
/// How the planner's estimate of the zones' mean free and blocked times developed. Empty unless the variant learns them.
/// </param>
public sealed record StudyRun(Cell Cell, Variant Variant, int Seed, Score Score, IReadOnlyList<RatesAt> Estimates);

/// <summary>
/// The runs of a study, and the comparisons between its variants (ways to plan) in its cells (each a site with its blockages, demand and
/// fleet).
/// </summary>
public sealed class StudyResult(Study study, IReadOnlyList<StudyRun> runs)
{
    private readonly ILookup<(Cell, Variant), StudyRun> runsOfCellAndVariant = runs.ToLookup(run => (run.Cell, run.Variant));

    public Study Study => study;

    /// <summary>Every run, cell by cell and then variant by variant.</summary>
    public IEnumerable<StudyRun> Runs =>
        from cell in study.Cells
        from variant in study.Variants
        from run in RunsOf(cell, variant)
        select run;

    /// <summary>An outcome for each cell and variant.</summary>
    public IEnumerable<Outcome> ByCell => study.Cells.SelectMany(cell => CompareVariants([cell]));

    /// <summary>
    /// An outcome for each site, fleet and variant if the design adds up (pools) its cells, and otherwise <see cref="ByCell"/>.
    /// </summary>
    public IEnumerable<Outcome> Summary
    {
        get
        {
            if (!study.Design.PoolsCells)
            {
                return ByCell;
            }

            var pools = study.Cells.GroupBy(cell => (cell.Site, cell.Recipe.Robots));
            return pools.SelectMany(pool => CompareVariants([.. pool]));
        }
    }

    public IEnumerable<StudyRun> RunsOf(Cell cell, Variant variant) => runsOfCellAndVariant[(cell, variant)];

    /// <summary>The median estimate over the runs of some cells, at each step in time.</summary>
    public IReadOnlyList<RatesAt> MedianEstimates(IEnumerable<Cell> cells, Variant variant)
    {
        var estimates = RunsOfAll(cells, variant).SelectMany(run => run.Estimates);
        var steps = estimates.GroupBy(estimate => estimate.Seconds, estimate => estimate.Rates);
        return [.. steps.Select(step => new RatesAt(step.Key, LearningCurve.Median([.. step])))];
    }

    private IEnumerable<StudyRun> RunsOfAll(IEnumerable<Cell> cells, Variant variant) => cells.SelectMany(cell => RunsOf(cell, variant));

    private IEnumerable<Outcome> CompareVariants(IReadOnlyList<Cell> cells)
    {
        var baselinePercents = ScoresBySeed(cells, study.Variants[0]).ConvertAll(score => score.LatePercent);
        foreach (var (index, variant) in study.Variants.Index())
        {
            var scores = ScoresBySeed(cells, variant);
            var latePercents = scores.ConvertAll(score => score.LatePercent);
            var isBaseline = index == 0;
            Interval? difference = isBaseline ? null : Interval.OfDifference(latePercents, baselinePercents);
            yield return new Outcome(cells, variant, Score.Sum(scores), Interval.Of(latePercents), difference);
        }
    }

    // Each seed's runs are summed over all the cells into one sample, so that the differences between the cells do not count as noise.
    private List<Score> ScoresBySeed(IEnumerable<Cell> cells, Variant variant)
    {
        var scoresOfSeed = RunsOfAll(cells, variant).GroupBy(run => run.Seed, run => run.Score);
        return [.. scoresOfSeed.Select(Score.Sum)];
    }
}
