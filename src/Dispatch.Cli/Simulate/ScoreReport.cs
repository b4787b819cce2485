using System.Text.Json;
using System.Text.Json.Serialization;
using Dispatch.Planning;
using Dispatch.Simulation;
using static System.FormattableString;

namespace Dispatch.Cli.Simulate;

/// <summary>What <c>dispatch simulate</c> prints. The total leaves out the files that failed.</summary>
internal sealed class ScoreReport(IReadOnlyList<FileOutcome> outcomes, SimulationOptions options)
{
    private const int MostFilesListed = 20;
    private const string ColumnGap = "  ";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    private readonly List<FileOutcome> finished = [.. outcomes.Where(outcome => outcome.Error is null)];

    private Score Total => Score.Sum(finished.Select(outcome => outcome.Score));

    public string AsJson() => JsonSerializer.Serialize(
        new
        {
            Policy = options.Planner.Policy.Name(),
            options.Seed,
            Total = Figures(Total),
            Files = finished.Select(outcome => Figures(outcome.Score, outcome.File)),
            Failed = outcomes.Where(outcome => outcome.Error is not null).Select(outcome => new { outcome.File, outcome.Error }),
        },
        Json);

    public IEnumerable<string> AsLines()
    {
        if (finished.Count == 0)
        {
            return [];
        }

        var listed = outcomes.Count is > 1 and <= MostFilesListed ? finished : [];
        string[][] rows =
        [
            ["scenario", "tasks", "late", "lateness", "delay", "cost", "driving"],
            .. listed.Select(outcome => Row(Printable.Escape(outcome.File), outcome.Score)),
            Row(outcomes.Count == 1 ? Printable.Escape(outcomes[0].File) : $"total of {finished.Count}", Total),
        ];
        List<string> lines =
        [
            Invariant($"Policy {options.Planner.Policy.Name()}, seed {options.Seed}. Lateness, delay, cost and driving are per task."),
            .. Align(rows),
        ];
        if (Total.Reassignments > 0)
        {
            lines.Add(Invariant($"Reassignments a task: {Total.PerTask(Total.Reassignments):0.00}."));
        }

        if (Total.LowestBatteryPercent is { } lowest)
        {
            lines.Add(Invariant($"Batteries that ran flat: {Total.Flats}. The lowest was at {Math.Floor(lowest)}%."));
        }

        if (Total.Fallbacks > 0)
        {
            lines.Add($"Rounds in which batch assignment fell back on greedy: {Total.Fallbacks}.");
        }

        return lines;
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

    // A row stays one line however narrow the terminal is, so that it can be searched and compared.
    private static IEnumerable<string> Align(string[][] rows)
    {
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length)).ToArray();
        return rows.Select(row =>
            string.Join(ColumnGap, row.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]))));
    }
}
