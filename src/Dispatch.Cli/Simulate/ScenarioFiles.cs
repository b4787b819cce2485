using Dispatch.Cli.Output;
using Dispatch.Formats.Scenarios;
using Dispatch.Planning;
using Dispatch.Simulation;

namespace Dispatch.Cli.Simulate;

/// <summary>Runs scenario files on every core. Only a file's score outlives its run, which keeps memory small.</summary>
internal static class ScenarioFiles
{
    private const string TraceOption = "--traces";

    private static readonly EnumerationOptions AnyCase = new() { MatchCasing = MatchCasing.CaseInsensitive, IgnoreInaccessible = false };

    /// <summary>The paths in the order given, with each folder replaced by its JSON files in order of name.</summary>
    public static List<string> Find(IEnumerable<string> paths) => [.. paths.SelectMany(FilesAt)];

    /// <param name="traceFolder">Null if no traces are to be written.</param>
    /// <returns>An outcome for each file, in the files' order. A file that fails does not stop the others.</returns>
    public static async Task<FileOutcome[]> RunAsync(
        IReadOnlyList<string> files,
        SimulationOptions options,
        string? traceFolder,
        CancellationToken cancellation)
    {
        if (traceFolder is not null)
        {
            InvalidInputException.ThrowIfAny(TraceNameClashes(files));
            OutputFolder.Create(TraceOption, traceFolder);
        }

        var outcomes = new FileOutcome[files.Count];
        await Parallel.ForAsync(0, files.Count, cancellation, (index, stopping) =>
        {
            outcomes[index] = Run(files[index], options, traceFolder, stopping);
            return ValueTask.CompletedTask;
        });
        return outcomes;
    }

    private static IEnumerable<string> FilesAt(string path)
    {
        if (!Directory.Exists(path))
        {
            return [path];
        }

        var files = Directory.GetFiles(path, "*.json", AnyCase);
        if (files.Length == 0)
        {
            throw new InvalidInputException(Printable.Escape(path), "is a folder with no .json file in it");
        }

        return files.Order(StringComparer.Ordinal);
    }

    private static string TraceName(string file) => $"{Path.GetFileNameWithoutExtension(file)}.jsonl";

    private static IEnumerable<InputFault> TraceNameClashes(IEnumerable<string> files)
    {
        foreach (var namesakes in files.GroupBy(TraceName, OutputFile.NameComparer))
        {
            if (namesakes.Count() > 1)
            {
                var cause = $"{string.Join(" and ", namesakes)} would share {namesakes.Key}; rename one, or run them apart";
                yield return new InputFault(TraceOption, Printable.Escape(cause));
            }
        }
    }

    private static FileOutcome Run(string file, SimulationOptions options, string? traceFolder, CancellationToken cancellation)
    {
        try
        {
            var result = Simulate(file, options with { KeepTrace = traceFolder is not null }, cancellation);
            if (traceFolder is not null)
            {
                WriteTrace(file, result.Trace, traceFolder);
            }

            return new FileOutcome(file, result.Score);
        }
        catch (InvalidInputException error)
        {
            // This message names the file already, and is safe to print.
            return new FileOutcome(file, Score: default, error.Message);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return new FileOutcome(file, Score: default, Printable.Escape($"{file}: {error.Message}"));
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

    private static void WriteTrace(string scenarioFile, IReadOnlyList<TraceEvent> trace, string folder)
    {
        var traceFile = Path.Combine(folder, TraceName(scenarioFile));
        if (OutputFile.IsSame(scenarioFile, traceFile))
        {
            throw new InvalidInputException(Printable.Escape(scenarioFile), "would be replaced by its own trace; choose another folder");
        }

        OutputFile.Write(traceFile, TraceJson.Write(trace));
    }
}
