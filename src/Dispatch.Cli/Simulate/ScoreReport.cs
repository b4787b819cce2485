using System.Text.Json;
using System.Text.Json.Serialization;
using Dispatch.Cli.Output;
using Dispatch.Planning;
using Dispatch.Simulation;
using static System.FormattableString;

namespace Dispatch.Cli.Simulate;

/// <summary>Prints the scores of simulated files. The total leaves out the files that failed.</summary>
internal sealed class ScoreReport(IReadOnlyList<FileOutcome> outcomes, SimulationOptions options)
{
    private const int MaxFilesListed = 20;
    private const string ColumnGap = "  ";

    private static readonly string[] Headings = ["scenario", "tasks", "late", "lateness", "delay", "cost", "driving"];

    private static readonly JsonSerializerOptions JsonOptions = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    private readonly List<FileOutcome> finished = [.. outcomes.Where(outcome => outcome.Error is null)];
    private readonly List<FileOutcome> failed = [.. outcomes.Where(outcome => outcome.Error is not null)];

    public bool HasFailures => failed.Count > 0;

    public void PrintJson()
    {
        var report = new
        {
            Policy = options.Planner.Policy.Name(),
            options.Seed,
            Total = Figures(SumOfScores()),
            Files = finished.Select(outcome => Figures(outcome.Score, outcome.File)),
            Failed = failed.Select(outcome => new { outcome.File, outcome.Error }),
        };
        Console.WriteLine(JsonSerializer.Serialize(report, JsonOptions));
    }

    public void PrintTable()
    {
        if (finished.Count == 0)
        {
            return;
        }

        var total = SumOfScores();
        var policy = options.Planner.Policy.Name();
        Console.WriteLine(Invariant($"Policy {policy}, seed {options.Seed}. Lateness, delay, cost and driving are per task."));
        PrintAligned(TableRows(total));
        PrintRemarks(total);
    }

    public void PrintFailures()
    {
        foreach (var line in failed.SelectMany(outcome => outcome.Error!.Split('\n')))
        {
            StandardError.WriteFailure(line);
        }

        if (failed.Count > 0 && finished.Count > 0)
        {
            StandardError.WriteFailure($"{failed.Count} of {outcomes.Count} scenarios failed; the total is of the others");
        }
    }

    private static object Figures(Score score, string? file = null) => new
    {
        File = file,
        score.Tasks,
        score.Late,
        score.LatePercent,
        MeanLatenessSeconds = score.PerTask(score.LatenessSeconds),
        MeanDelaySeconds = score.PerTask(score.DelaySeconds),
        MeanCost = score.PerTask(score.Cost),
        MeanDrivingSeconds = score.PerTask(score.DrivenSeconds),
        score.SimulatedSeconds,
        score.Fallbacks,
        MeanReassignments = score.PerTask(score.Reassignments),
        score.Flats,
        score.LowestBatteryPercent,
        MeanChargingSeconds = score.PerTask(score.ChargingSeconds),
    };

    private static string[] Row(string name, Score score) =>
    [
        name,
        Invariant($"{score.Tasks}"),
        Invariant($"{score.LatePercent:0.00}%"),
        Invariant($"{score.PerTask(score.LatenessSeconds):0.0} s"),
        Invariant($"{score.PerTask(score.DelaySeconds):0.0} s"),
        Invariant($"{score.PerTask(score.Cost):0}"),
        Invariant($"{score.PerTask(score.DrivenSeconds):0.0} s"),
    ];

    // A row stays one line however narrow the terminal is, so that rows can be searched and compared.
    private static void PrintAligned(List<string[]> rows)
    {
        var widths = Enumerable.Range(0, Headings.Length).Select(column => rows.Max(row => row[column].Length)).ToList();
        foreach (var row in rows)
        {
            var name = row[0].PadRight(widths[0]);
            var numbers = row.Select((cell, column) => cell.PadLeft(widths[column])).Skip(1);
            Console.WriteLine(string.Join(ColumnGap, numbers.Prepend(name)));
        }
    }

    private static void PrintRemarks(Score total)
    {
        if (total.Reassignments > 0)
        {
            Console.WriteLine(Invariant($"Reassignments a task: {total.PerTask(total.Reassignments):0.00}."));
        }

        if (total.LowestBatteryPercent is { } lowest)
        {
            Console.WriteLine(Invariant($"Batteries that ran flat: {total.Flats}. The lowest was at {Math.Floor(lowest)}%."));
        }

        if (total.Fallbacks > 0)
        {
            Console.WriteLine($"Rounds in which batch assignment fell back on greedy: {total.Fallbacks}.");
        }
    }

    private Score SumOfScores() => Score.Sum(finished.Select(outcome => outcome.Score));

    /// <summary>A single file needs no total, and too many files get nothing but the total.</summary>
    private List<string[]> TableRows(Score total)
    {
        List<string[]> rows = [Headings];
        if (outcomes.Count <= MaxFilesListed)
        {
            rows.AddRange(finished.Select(outcome => Row(Printable.Escape(outcome.File), outcome.Score)));
        }

        if (outcomes.Count > 1)
        {
            rows.Add(Row($"total of {finished.Count}", total));
        }

        return rows;
    }
}
