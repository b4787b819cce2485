using Dispatch.Formats.Scenarios;
using Dispatch.Simulation;

namespace Dispatch.Benchmarks;

/// <summary>
/// Holds the chance of being on time, as plans state it every ten seconds until the deadline, against what then happened.
/// </summary>
internal static class Calibration
{
    private const double SampleSeconds = 10;

    // The stated chance was fitted on the seeds before this.
    private const int FirstSeed = 101;

    private static readonly double[] BinEnds = [0.2, 0.4, 0.6, 0.8, 0.9, 0.97, 1];

    public static void Run()
    {
        var forecasts = Families.All.SelectMany(family => Families.Make(SampleSites.Both, family.Recipe, seeds: 24, FirstSeed))
            .AsParallel().SelectMany(Forecasts).ToList();
        Console.WriteLine("| stated chance | forecasts | mean stated | on time |\n|---|---|---|---|");
        foreach (var bin in forecasts.GroupBy(forecast => BinEnds.First(end => forecast.Chance <= end)).OrderBy(bin => bin.Key))
        {
            Console.WriteLine(
                $"| up to {bin.Key:F2} | {bin.Count():N0} | {bin.Average(f => f.Chance):F3} | {bin.Average(f => f.OnTime):F3} |");
        }

        var rate = forecasts.Average(forecast => forecast.OnTime);
        Console.WriteLine(
            $"Brier score {forecasts.Average(f => Math.Pow(f.Chance - f.OnTime, 2)):F3}; stating the overall rate would score {rate * (1 - rate):F3}.");
    }

    private static IEnumerable<(double Chance, double OnTime)> Forecasts(Scenario scenario)
    {
        List<(string Task, double Deadline, double Chance)> stated = [];
        var sampledAt = double.NegativeInfinity;
        var result = Simulator.Run(scenario, new()
        {
            KeepTrace = true,
            AfterPlan = (now, plan, _) =>
            {
                if (now - sampledAt >= SampleSeconds)
                {
                    sampledAt = now;
                    stated.AddRange(plan.Robots.SelectMany(robot => robot.Stops.Zip(robot.OnTimeChances))
                        .Where(stop => !stop.First.IsPickup && now < stop.First.Delivery.DeadlineSeconds)
                        .Select(stop => (stop.First.Delivery.Id, stop.First.Delivery.DeadlineSeconds, stop.Second)));
                }
            },
        });
        var delivered = result.Trace.Where(happening => happening.Event == "dropoff")
            .ToDictionary(happening => happening.Task!, happening => happening.Seconds);
        return stated.Select(forecast => (forecast.Chance, delivered[forecast.Task] <= forecast.Deadline ? 1.0 : 0));
    }
}
