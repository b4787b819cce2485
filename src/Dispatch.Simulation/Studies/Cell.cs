using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using Dispatch.Planning.Blockages;
using Dispatch.Planning.Sites;
using Dispatch.Simulation.Generation;
using static System.FormattableString;

namespace Dispatch.Simulation.Studies;

/// <summary>One point of a study's grid: a site, with the demand, fleet and blockages that its scenarios are drawn from.</summary>
public sealed record Cell(Site Site, ScenarioRecipe Recipe)
{
    /// <summary>The mean free and blocked times of every zone, or null where each zone keeps those that the site states.</summary>
    public ZoneRates? Rates
    {
        get
        {
            if (Recipe.MeanFreeSeconds is { } free && Recipe.MeanBlockedSeconds is { } blocked)
            {
                return new ZoneRates(free, blocked);
            }

            return null;
        }
    }

    /// <summary>The <see cref="Rates"/> in words.</summary>
    public string Blockages
    {
        get
        {
            if (Rates is not { } rates)
            {
                return "its own blockages";
            }

            return Invariant($"free {rates.MeanFreeSeconds} s, blocked {rates.MeanBlockedSeconds} s");
        }
    }

    /// <summary>The generator's seed for one of the study's seeds.</summary>
    /// <remarks>
    /// Cells with other means or another number of tasks get random draws of their own, so that one lucky draw is not counted several times
    /// when cells are added up. Cells that differ only in their fleet meet the same tasks and blockages.
    /// </remarks>
    public int ScenarioSeed(int seed)
    {
        var key = Invariant($"{Recipe.MeanFreeSeconds}/{Recipe.MeanBlockedSeconds}/{Recipe.Tasks}/{seed}");
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(key));

        // The mask clears the sign bit.
        return BinaryPrimitives.ReadInt32LittleEndian(hash) & int.MaxValue;
    }

    public override string ToString() => Invariant($"{Site.Name}, {Blockages}, {Recipe.Tasks} tasks, fleet of {Recipe.Robots}");

    /// <summary>The same site, demand and blockages with another fleet.</summary>
    internal Cell WithRobots(int robots) => this with { Recipe = Recipe with { Robots = robots } };
}
