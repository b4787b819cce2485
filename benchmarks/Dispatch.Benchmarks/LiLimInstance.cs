using System.Globalization;
using Dispatch.Planning;
using Dispatch.Planning.Adaptive;
using Dispatch.Planning.Charging;
using Dispatch.Planning.Rounds;
using Dispatch.Planning.Routing;
using Dispatch.Planning.Search;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Benchmarks;

/// <summary>
/// A Li and Lim file as a static problem: its pairs and capacity, no time windows, and a robot at the depot for each five tasks.
/// </summary>
/// <remarks>The objective is the total delay. Times are whole hundredths, so that an integer solver has exactly the same problem.</remarks>
internal sealed class LiLimInstance
{
    private const int TasksPerRobot = 5;

    // The search is given its legs directly, so this site only has to exist.
    private static readonly SiteGraph NoSite = new(new Site("", [new("", "", 0, 0, [])], [], []));

    private readonly LegTable legs;

    public LiLimInstance(string path)
    {
        var rows = File.ReadLines(path)
            .Select(line => Array.ConvertAll(line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), text =>
                int.Parse(text, CultureInfo.InvariantCulture)))
            .Where(row => row.Length > 0)
            .ToList();
        var places = rows[1..];
        (Name, Capacity) = (Path.GetFileNameWithoutExtension(path).ToLowerInvariant(), rows[0][1]);
        Hundredths = [.. places.Select(
            from => places.Select(to => (long)Math.Round(100 * double.Hypot(from[1] - to[1], from[2] - to[2]))).ToArray())];
        float[] seconds = [.. Hundredths.SelectMany(row => row, (_, time) => time / 100f)];
        legs = new LegTable((from, to) => new Leg(seconds[(from * places.Count) + to], 0));
        Tasks = [.. places.Where(row => row[8] > 0)
            .Select(row => new Delivery($"{row[0]}", row[0], row[8], row[3], 0, Hundredths[row[0]][row[8]] / 100.0, 1e9))];
    }

    public string Name { get; }

    public int Capacity { get; }

    public long[][] Hundredths { get; }

    public Delivery[] Tasks { get; }

    public int Robots => (Tasks.Length + TasksPerRobot - 1) / TasksPerRobot;

    public static IEnumerable<LiLimInstance> In(string folder) =>
        Directory.GetFiles(folder).Order(StringComparer.Ordinal).Select(path => new LiLimInstance(path));

    /// <summary>Everything that the planner does but finding paths: from an empty plan to the end of the budget.</summary>
    public double Solve(int iterations, ulong seed)
    {
        legs.StartRound();
        var snapshot = new Snapshot(0, [.. Enumerable.Repeat(new RobotState("", 0, 0, Capacity, []), Robots)], Tasks, [], Observed: false);
        var backlog = new Backlog(NoSite, snapshot);
        var schedules = new ScheduleBuilder(snapshot, FleetBudgets.Unlimited, backlog, legs, Objective.DelayAlone, Tasks.Length).Build();
        new Optimiser(legs, Objective.DelayAlone, minGain: 0).Improve(schedules, Tasks.Length, iterations, seed, CancellationToken.None);
        return schedules.Sum(schedule => schedule.Cost);
    }

    /// <summary>The largest budget, of those tried, that is spent within a time.</summary>
    public int IterationsWithin(double seconds)
    {
        var (iterations, fitting) = (Tasks.Length, 0);
        for (var attempt = 0; attempt < 6; attempt++)
        {
            var taken = Measure.MedianSeconds(3, () => Solve(iterations, 0))[0];
            fitting = taken <= seconds ? Math.Max(fitting, iterations) : fitting;
            iterations = Math.Max(1, (int)(iterations * 0.97 * seconds / taken));
        }

        return fitting;
    }
}
