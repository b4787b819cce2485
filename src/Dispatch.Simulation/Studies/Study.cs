namespace Dispatch.Simulation.Studies;

/// <summary>
/// The simulated runs that answer a question. Every variant (a way to plan) runs on the same scenarios: one for each seed in each cell (a
/// site with its blockages, demand and fleet).
/// </summary>
/// <param name="Variants">The first is the baseline, from which differences are taken.</param>
/// <param name="Seeds">The number of seeds, which count from 1.</param>
public sealed record Study(StudyDesign Design, IReadOnlyList<Cell> Cells, IReadOnlyList<Variant> Variants, int Seeds)
{
    public long RunCount => (long)Cells.Count * Variants.Count * Seeds;
}
