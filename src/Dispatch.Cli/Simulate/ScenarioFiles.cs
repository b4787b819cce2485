using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Simulation;

namespace Dispatch.Cli.Simulate;

/// <summary>A file's score, or else the message that says why it has none.</summary>
internal sealed record FileOutcome(string File, Score Score, string? Error = null);

/// <summary>Runs scenario files on every core. Only a file's score outlives its run, which keeps memory small.</summary>
internal static class ScenarioFiles
{
    private static readonly EnumerationOptions AnyCase = new() { MatchCasing = MatchCasing.CaseInsensitive, IgnoreInaccessible = false };

    /// <summary>The paths in the order given, with each folder replaced by its JSON files in order of name.</summary>
    public static List<string> Find(IEnumerable<string> paths) =>
        [.. paths.SelectMany(path => Directory.Exists(path) ? InFolder(path) : [path])];

    /// <returns>An outcome for each file, in the files' order.</returns>
    public static async Task<FileOutcome[]> RunAsync(
        IReadOnlyList<string> files, SimulationOptions options, string? traceFolder, CancellationToken cancellation)
    {
        if (traceFolder is not null)
        {
            InvalidInputException.ThrowIfAny(TraceClashes(files));
            OutputFolder.Create("--traces", traceFolder);
        }

        var outcomes = new FileOutcome[files.Count];
        await Parallel.ForAsync(0, files.Count, cancellation, (index, stop) =>
        {
            outcomes[index] = Run(files[index], options, traceFolder, stop);
            return ValueTask.CompletedTask;
        });
        return outcomes;
    }

    private static string[] InFolder(string folder) => Directory.GetFiles(folder, "*.json", AnyCase) is { Length: > 0 } files
        ? [.. files.Order(StringComparer.Ordinal)]
        : throw new InvalidInputException(Printable.Escape(folder), "is a folder with no .json file in it");

    private static string TraceName(string file) => $"{Path.GetFileNameWithoutExtension(file)}.jsonl";

    private static IEnumerable<InputFault> TraceClashes(IEnumerable<string> files) => files
        .GroupBy(TraceName, OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase)
        .Where(namesakes => namesakes.Count() > 1)
        .Select(namesakes => new InputFault(
            "--traces", Printable.Escape($"{string.Join(" and ", namesakes)} would share {namesakes.Key}; rename one, or run them apart")));

    private static FileOutcome Run(string file, SimulationOptions options, string? traceFolder, CancellationToken cancellation)
    {
        try
        {
            var traceFile = traceFolder is null ? null : Path.Combine(traceFolder, TraceName(file));
            var result = Simulate(file, options with { KeepTrace = traceFile is not null }, cancellation);
            if (traceFile is not null)
            {
                if (OutputFile.IsSame(file, traceFile))
                {
                    throw new InvalidInputException(Printable.Escape(file), "would be replaced by its own trace; choose another folder");
                }

                OutputFile.Write(traceFile, TraceJson.Write(result.Trace));
            }

            return new FileOutcome(file, result.Score);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            var message = error is InvalidInputException ? error.Message : Printable.Escape($"{file}: {error.Message}");
            return new FileOutcome(file, default, message);
        }
    }

    private static RunResult Simulate(string file, SimulationOptions options, CancellationToken cancellation)
    {
        var scenario = ScenarioJson.ReadFile(file);
        try
        {
            return Simulator.Run(scenario, options, cancellation);
        }
        catch (InvalidInputException error)
        {
            throw error.InFile(Printable.Escape(file));
        }
    }
}
