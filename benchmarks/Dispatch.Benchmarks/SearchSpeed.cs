namespace Dispatch.Benchmarks;

/// <summary>How soon the search reaches a good plan on the Li and Lim files.</summary>
internal static class SearchSpeed
{
    private const int LongSeconds = 10;
    private const int Seeds = 9;

    /// <param name="folder">Holds files of about 100 locations.</param>
    public static void BesideOrTools(string folder)
    {
        Console.WriteLine("| file | OR-Tools, 10 s | Dispatch, 10 ms | ms to match | ratio of times |\n|---|---|---|---|---|");
        foreach (var instance in LiLimInstance.In(folder))
        {
            var rival = Enumerable.Range(0, OrToolsRouting.Strategies.Length)
                .Min(strategy => OrToolsRouting.Solve(instance, LongSeconds, strategy));
            Measure.Warm(() => instance.Solve(500, 0));
            var quick = MedianCost(instance, instance.IterationsWithin(LongSeconds / 1000.0));
            var enough = Enumerable.Range(0, 28).Select(step => (int)(10 * Math.Pow(2, step / 2.0)))
                .FirstOrDefault(budget => MedianCost(instance, budget) <= rival + 0.01);
            var seconds = enough == 0 ? double.PositiveInfinity : Measure.MedianSeconds(Seeds, () => instance.Solve(enough, 0))[0];
            Console.WriteLine($"| {instance.Name} | {rival:N0} | {quick:N0} | {1000 * seconds:F1} | {LongSeconds / seconds:N0} |");
        }
    }

    public static void BesideItself(string folder)
    {
        Console.WriteLine("| file | tasks | 10 s | 0.1 s | above |\n|---|---|---|---|---|");
        foreach (var instance in LiLimInstance.In(folder))
        {
            Measure.Warm(() => instance.Solve(2000, 0));
            var iterations = instance.IterationsWithin(LongSeconds / 100.0);
            var secondsPerStep = Measure.Seconds(() => instance.Solve(10 * iterations, 0)) / (10 * iterations);
            var (quick, slow) = (MedianCost(instance, iterations), instance.Solve((int)(LongSeconds / secondsPerStep), 0));
            Console.WriteLine($"| {instance.Name} | {instance.Tasks.Length} | {slow:N0} | {quick:N0} | {(quick / slow) - 1:P1} |");
        }
    }

    private static double MedianCost(LiLimInstance instance, int iterations) =>
        Measure.Median(Enumerable.Range(0, Seeds).Select(seed => instance.Solve(iterations, (ulong)seed)));
}
