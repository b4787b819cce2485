using System.CommandLine;
using Dispatch.Cli.Experiments;
using Dispatch.Cli.Options;
using Dispatch.Cli.Output;
using Dispatch.Planning;
using Dispatch.Simulation.Studies;

namespace Dispatch.Cli;

/// <summary><c>dispatch experiment</c> runs a study of the catalogue and reports on it, or lists the studies.</summary>
internal static class ExperimentCommand
{
    private static readonly Argument<string?> StudyName = new("NAME")
    {
        Description = "The study. Omit it for a list.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Option<string> Folder = new("--out")
    {
        Description = "The folder for the CSV files and the report.",
        HelpName = "DIR",
        DefaultValueFactory = _ => "results",
    };

    private static readonly GridOptions Grid = new();

    public static Command Create()
    {
        var command = new Command("experiment", "Runs a study in simulation, and writes its tables and plots.") { StudyName, Folder };
        Grid.AddTo(command);
        command.Add(SensorExperiment.Scenarios);
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult given, CancellationToken cancellation)
    {
        if (given.GetValue(StudyName) is not { } name)
        {
            StudyConsole.PrintCatalogue();
            return;
        }

        var design = Grid.ApplyTo(StudyCatalogue.Find(name), given);
        PolicyOption.WarnIfSolverIsMissing(design.Policies);
        var folder = given.GetRequiredValue(Folder);
        if (design.RanksSensors)
        {
            var study = SensorExperiment.Prepare(design, Grid, given);
            OutputFolder.CreateAndTryWriting(Folder.Name, folder);
            await SensorExperiment.RunAsync(study, folder, cancellation);
            return;
        }

        if (given.GetResult(SensorExperiment.Scenarios) is not null)
        {
            throw new InvalidInputException(SensorExperiment.Scenarios.Name, "applies only to sensors");
        }

        OutputFolder.CreateAndTryWriting(Folder.Name, folder);
        var result = await StudyProgress.RunAsync(design.Name, report => new StudyRunner(report).RunAsync(design, cancellation));
        StudyConsole.PrintResult(result);
        StudyFiles.Write(result, folder);
    }
}
