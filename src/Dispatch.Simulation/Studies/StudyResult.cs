namespace Dispatch.Simulation.Studies;

/// <param name="Estimates">Empty unless the variant learns.</param>
public sealed record StudyRun(Cell Cell, Variant Variant, int Seed, Score Score, IReadOnlyList<RatesAt> Estimates);

/// <summary>How one variant did over one or more cells.</summary>
/// <param name="Difference">In points of per cent late, from the baseline on the same scenarios. Null for the baseline.</param>
public sealed record Outcome(IReadOnlyList<Cell> Cells, Variant Variant, Score Total, Interval LatePercent, Interval? Difference);

public sealed class StudyResult(Study study, IReadOnlyList<StudyRun> runs)
{
    private readonly ILookup<(Cell, Variant), StudyRun> lookup = runs.ToLookup(run => (run.Cell, run.Variant));

    public Study Study => study;

    public IEnumerable<StudyRun> Runs => study.Cells.SelectMany(cell => study.Variants.SelectMany(variant => RunsOf(cell, variant)));

    public IEnumerable<Outcome> ByCell => study.Cells.SelectMany(cell => Compare([cell]));

    public IEnumerable<Outcome> Summary => study.Design.PoolsCells
        ? study.Cells.GroupBy(cell => (cell.Site, cell.Recipe.Robots)).SelectMany(cells => Compare([.. cells]))
        : ByCell;

    public IEnumerable<StudyRun> RunsOf(Cell cell, Variant variant) => lookup[(cell, variant)];

    /// <summary>The median estimate over the runs of some cells, step by step.</summary>
    public IReadOnlyList<RatesAt> MedianEstimates(IEnumerable<Cell> cells, Variant variant) =>
    [
        .. cells.SelectMany(cell => RunsOf(cell, variant))
            .SelectMany(run => run.Estimates)
            .GroupBy(sample => sample.Seconds, sample => sample.Rates)
            .Select(step => new RatesAt(step.Key, LearningCurve.Median([.. step]))),
    ];

    private IEnumerable<Outcome> Compare(IReadOnlyList<Cell> cells)
    {
        var baseline = ScoresBySeed(cells, study.Variants[0]).Select(score => score.LatePercent).ToList();
        return study.Variants.Select((variant, index) =>
        {
            var scores = ScoresBySeed(cells, variant);
            var late = scores.Select(score => score.LatePercent).ToList();
            Interval? difference = index == 0 ? null : Interval.OfDifference(late, baseline);
            return new Outcome(cells, variant, Score.Sum(scores), Interval.Of(late), difference);
        });
    }

    // A sample is one seed over all the cells, so that the cells' own differences do not count as noise.
    private List<Score> ScoresBySeed(IEnumerable<Cell> cells, Variant variant) =>
        [.. cells.SelectMany(cell => RunsOf(cell, variant)).GroupBy(run => run.Seed, run => run.Score).Select(Score.Sum)];
}
