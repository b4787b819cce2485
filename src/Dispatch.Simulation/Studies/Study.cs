namespace Dispatch.Simulation.Studies;

/// <summary>The runs that answer a question. Every variant runs on the same scenarios: those of each cell, for each seed.</summary>
/// <param name="Variants">The first is the baseline, from which differences are taken.</param>
/// <param name="Seeds">The number of seeds, which count from 1.</param>
public sealed record Study(StudyDesign Design, IReadOnlyList<Cell> Cells, IReadOnlyList<Variant> Variants, int Seeds)
{
    public long RunCount => (long)Cells.Count * Variants.Count * Seeds;
}
