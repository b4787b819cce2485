using System.CommandLine;
using Dispatch.Cli.Experiments;
using Dispatch.Planning;
using Dispatch.Simulation.Reports;
using Dispatch.Simulation.Studies;

namespace Dispatch.Cli;

internal static class ExperimentCommand
{
    public static Command Create()
    {
        var name = new Argument<string?>("NAME") { Description = "The study. Omit it for a list.", Arity = ArgumentArity.ZeroOrOne };
        var output = new Option<string>("--out")
        {
            Description = "The folder for the CSV files and the report.",
            HelpName = "DIR",
            DefaultValueFactory = _ => "results",
        };
        var grid = new GridOptions();
        var command = new Command("experiment", "Runs a study in simulation, and writes its tables and plots.") { name, output };
        grid.AddTo(command);
        command.SetAction(async (given, cancellation) =>
        {
            if (given.GetValue(name) is { } study)
            {
                await RunAsync(grid.Apply(StudyCatalogue.Find(study), given), given.GetRequiredValue(output), cancellation);
            }
            else
            {
                StudyConsole.List(StudyCatalogue.All);
            }
        });
        return command;
    }

    private static async Task RunAsync(StudyDesign design, string folder, CancellationToken cancellation)
    {
        RequireWritable(folder);
        var result = await StudyProgress.ShowAsync(design.Name, report => new StudyRunner(report).RunAsync(design, cancellation));
        StudyConsole.Show(result);

        Write("-runs.csv", CsvReport.Runs(result));
        Write("-cells.csv", CsvReport.Cells(result));
        if (result.Study.Variants.Any(variant => variant.Learning is not null))
        {
            Write("-estimates.csv", CsvReport.Estimates(result));
        }

        Write(".html", HtmlReport.Write(result));

        void Write(string ending, string text)
        {
            var path = Path.Combine(folder, design.Name + ending);
            OutputFile.Write(path, text);
            Console.WriteLine($"Wrote {Printable.Escape(path)}");
        }
    }

    // Found out now, and not after an hour of runs.
    private static void RequireWritable(string folder)
    {
        try
        {
            File.Create(Path.Combine(Directory.CreateDirectory(folder).FullName, Path.GetRandomFileName()), 1, FileOptions.DeleteOnClose)
                .Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException("--out", $"{Printable.Quote(folder)} is not a folder that can be written to");
        }
    }
}
