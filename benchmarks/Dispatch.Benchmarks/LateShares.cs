using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Simulation;
using MathNet.Numerics.Distributions;

namespace Dispatch.Benchmarks;

/// <summary>The default policy's results on folders of scenario files, as shares of expected-wait's, with 95% intervals.</summary>
internal static class LateShares
{
    private const string Header = """
        | scenarios | count | late: `expected-wait`, `adaptive` | late | lateness | driving | reassignments a task |
        |---|---|---|---|---|---|---|
        """;

    public static void Compare(string[] folders, bool withSensors)
    {
        Console.WriteLine(Header);
        foreach (var folder in folders)
        {
            var name = Path.GetFileName(folder);
            var scenarios = Directory.GetFiles(folder, "*.json").Order().Select(ScenarioJson.ReadFile).ToList();
            var thesis = Run(scenarios, Policy.ExpectedWait);
            WriteRow(name, Run(scenarios, Policy.Adaptive), thesis);
            if (!withSensors)
            {
                continue;
            }

            var watched = scenarios.ConvertAll(scenario => scenario with { Sensors = [.. scenario.Site.Zones.Select(zone => zone.Id)] });
            var own = Run(watched, Policy.Adaptive);
            WriteRow($"{name}, sensors for `adaptive`", own, thesis);
            WriteRow($"{name}, sensors for both", own, Run(watched, Policy.ExpectedWait));
        }
    }

    private static Score[] Run(List<Scenario> scenarios, Policy policy)
    {
        var options = new SimulationOptions { Planner = new() { Policy = policy } };
        return [.. scenarios.AsParallel().AsOrdered().Select(scenario => Simulator.Run(scenario, options).Score)];
    }

    private static void WriteRow(string name, Score[] own, Score[] thesis)
    {
        var total = Score.Sum(own);
        Console.WriteLine(
            $"| {name} | {own.Length} | {Score.Sum(thesis).LatePercent:F2}%, {total.LatePercent:F2}% "
            + $"| {Share(own, thesis, score => score.Late)} | {Share(own, thesis, score => score.LatenessSeconds)} "
            + $"| {Share(own, thesis, score => score.DrivenSeconds)} | {total.PerTask(total.Reassignments):F2} |");
    }

    /// <summary>The ratio of two sums over paired scenarios. Its standard error is that of the ratio estimator.</summary>
    private static string Share(Score[] own, Score[] thesis, Func<Score, double> measure)
    {
        var count = own.Length;
        var thesisSum = thesis.Sum(measure);
        var ratio = own.Sum(measure) / thesisSum;
        var squaredResiduals = own.Zip(thesis, (first, second) => Math.Pow(measure(first) - (ratio * measure(second)), 2)).Sum();
        var standardError = Math.Sqrt(squaredResiduals * count / (count - 1)) / thesisSum;
        return $"{ratio:F3} ± {StudentT.InvCDF(0, 1, count - 1, 0.975) * standardError:F3}";
    }
}
