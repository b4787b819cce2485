using System.CommandLine;
using Dispatch.Cli.Simulate;
using Dispatch.Planning;
using Dispatch.Simulation.Reports;
using Dispatch.Simulation.Studies;
using Dispatch.Simulation.Studies.Sensors;

namespace Dispatch.Cli.Experiments;

/// <summary>Sets up the sensor study from the command line, runs it and reports on it.</summary>
internal static class SensorExperiment
{
    public static Option<string[]> Scenarios { get; } = new("--scenario")
    {
        Description = "For sensors: a scenario file or a folder of them, in place of generated ones; repeat it for several.",
        HelpName = "PATH",
    };

    /// <exception cref="InvalidInputException">The options do not go together, or a scenario cannot be read.</exception>
    public static SensorStudy Prepare(StudyDesign design, GridOptions grid, ParseResult given)
    {
        if (design.Policies.Count > 1)
        {
            throw new InvalidInputException("--policies", $"{design.Name} compares zones under one policy; name only one");
        }

        if (given.GetValue(Scenarios) is not { Length: > 0 } paths)
        {
            return new SensorStudy(design, SensorTrial.Generate(design));
        }

        var cause = $"is for generated scenarios; leave it out with {Scenarios.Name}";
        InvalidInputException.ThrowIfAny(grid.GeneratorOptionsIn(given, design).Select(option => new InputFault(option, cause)));
        return new SensorStudy(design, SensorTrial.Read(ScenarioFiles.Find(paths)));
    }

    public static async Task RunAsync(SensorStudy study, string folder, CancellationToken cancellation)
    {
        var rankings = await StudyProgress.RunAsync(study.Design.Name, report => study.RunAsync(report, cancellation));

        Console.WriteLine($"{study.Design.Question} ({SensorTable.Method(study)})");
        foreach (var ranking in rankings)
        {
            StudyConsole.PrintTable(ranking.Title, SensorTable.Headings, SensorTable.Rows(ranking));
        }

        StudyConsole.PrintNotes(SensorTable.Key, rankings.Select(SensorTable.Finding));

        var stem = Path.Combine(folder, study.Design.Name);
        StudyFiles.WriteAndAnnounce($"{stem}-runs.csv", SensorReport.RunsCsv(rankings));
        StudyFiles.WriteAndAnnounce($"{stem}-zones.csv", SensorReport.ZonesCsv(rankings));
        StudyFiles.WriteAndAnnounce($"{stem}.html", SensorReport.Html(study, rankings));
    }
}
