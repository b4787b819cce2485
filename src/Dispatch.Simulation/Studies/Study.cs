using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using Dispatch.Planning;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Estimation;
using Dispatch.Planning.Sites;
using Dispatch.Simulation.Generation;
using static System.FormattableString;

namespace Dispatch.Simulation.Studies;

/// <summary>Every variant runs on the same scenarios: those of each cell, for the seeds from 1 up.</summary>
/// <param name="Variants">The first is the baseline, from which differences are taken.</param>
public sealed record Study(StudyDesign Design, IReadOnlyList<Cell> Cells, IReadOnlyList<Variant> Variants, int Seeds)
{
    public long RunCount => (long)Cells.Count * Variants.Count * Seeds;
}

/// <summary>One kind of world.</summary>
public sealed record Cell(Site Site, ScenarioRecipe Recipe)
{
    /// <summary>Null where each zone keeps the means that the site states.</summary>
    public ZoneRates? Rates =>
        Recipe is { MeanFreeSeconds: { } free, MeanBlockedSeconds: { } blocked } ? new ZoneRates(free, blocked) : null;

    public string Blockages =>
        Rates is { } rates ? Invariant($"free {rates.MeanFreeSeconds} s, blocked {rates.MeanBlockedSeconds} s") : "its own blockages";

    /// <summary>
    /// The generator's seed. Other means or another load get draws of their own, so that pooled cells do not share their luck.
    /// Another fleet meets the same tasks and blockages.
    /// </summary>
    public int ScenarioSeed(int seed) => int.MaxValue & BinaryPrimitives.ReadInt32LittleEndian(
        SHA256.HashData(Encoding.UTF8.GetBytes(Invariant($"{Recipe.MeanFreeSeconds}/{Recipe.MeanBlockedSeconds}/{Recipe.Tasks}/{seed}"))));

    public override string ToString() => Invariant($"{Site.Name}, {Blockages}, {Recipe.Tasks} tasks, fleet of {Recipe.Robots}");
}

/// <summary>One way to plan.</summary>
public sealed record Variant(string Name, Policy Policy = default)
{
    /// <summary>Turns the true means into those that the planner is told.</summary>
    public Func<ZoneRates, ZoneRates>? Tell { get; init; }

    /// <summary>When set, the planner is told no means, and learns them in this way.</summary>
    public EstimationOptions? Learning { get; init; }
}
