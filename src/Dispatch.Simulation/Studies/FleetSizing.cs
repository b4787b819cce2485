using Dispatch.Simulation.Generation;

namespace Dispatch.Simulation.Studies;

/// <summary>Finds the fewest robots whose late rate is under a limit with confidence, and not by the luck of the seeds.</summary>
internal static class FleetSizing
{
    private const int FirstFleet = 4;
    private const int LargestFleet = 256;

    // Only a guess, for the time left.
    private const int UsualFleetsTried = 4;

    public static bool KeepsTo(this Outcome outcome, double maxLatePercent) =>
        outcome.Total.Flats == 0 && (outcome.LatePercent.High ?? outcome.LatePercent.Mean) <= maxLatePercent;

    /// <summary>The same site and demand with another fleet.</summary>
    public static Cell WithRobots(this Cell cell, int robots) => cell with { Recipe = cell.Recipe with { Robots = robots } };

    /// <summary>Doubles the fleet until it is enough, and then halves the gap. That takes it that more robots are never later.</summary>
    public static async Task<StudyResult> SearchAsync(StudyDesign design, StudyRunner runner, CancellationToken cancellation)
    {
        var study = (design with { Robots = [FirstFleet] }).ToStudy();
        var searchesLeft = study.Cells.Count * study.Variants.Count;
        var tried = new List<StudyResult>();
        foreach (var demand in study.Cells)
        {
            var fleets = new SortedDictionary<int, StudyResult>();
            foreach (var variant in study.Variants)
            {
                searchesLeft--;
                await FewestAsync(LargestFleetFor(demand), async robots =>
                {
                    if (!fleets.TryGetValue(robots, out var result))
                    {
                        var step = study with { Cells = [demand.WithRobots(robots)] };
                        var toFollow = Math.Max(0, UsualFleetsTried - fleets.Count - 1)
                            + (searchesLeft / study.Variants.Count * UsualFleetsTried);
                        fleets[robots] = result = await runner.RunAsync(step, step.RunCount * toFollow, cancellation);
                    }

                    return result.ByCell.Single(outcome => outcome.Variant == variant).KeepsTo(design.MaxLatePercent!.Value);
                });
            }

            tried.AddRange(fleets.Values);
        }

        return new StudyResult(
            study with { Cells = [.. tried.SelectMany(result => result.Study.Cells)] }, [.. tried.SelectMany(result => result.Runs)]);
    }

    /// <returns>Null if even <paramref name="most"/> are too few.</returns>
    internal static async Task<int?> FewestAsync(int most, Func<int, Task<bool>> areEnough)
    {
        var (tooFew, enough) = (0, FirstFleet);
        while (!await areEnough(enough))
        {
            if (enough >= most)
            {
                return null;
            }

            (tooFew, enough) = (enough, Math.Min(2 * enough, most));
        }

        while (enough - tooFew > 1)
        {
            var middle = (tooFew + enough + 1) / 2;
            (tooFew, enough) = await areEnough(middle) ? (tooFew, middle) : (middle, enough);
        }

        return enough;
    }

    /// <summary>No more robots than tasks, nor than the chargers could keep charged if none of them ever drove.</summary>
    private static int LargestFleetFor(Cell demand)
    {
        var keptCharged = demand.Recipe.Batteries is { } rates
            ? new ScenarioGenerator(demand.Site).ChargerCount * (1 + (rates.ChargingPercentPerHour / rates.StandingPercentPerHour))
            : LargestFleet;
        return (int)Math.Clamp(double.MinNumber(demand.Recipe.Tasks, keptCharged), FirstFleet, LargestFleet);
    }
}
