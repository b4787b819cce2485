using System.CommandLine;
using Dispatch.Cli.Generate;
using Dispatch.Cli.Options;
using Dispatch.Cli.Output;
using Dispatch.Formats.Maps;
using Dispatch.Planning;
using Dispatch.Simulation.Generation;

namespace Dispatch.Cli;

/// <summary><c>dispatch generate</c> draws random scenarios for a site, and writes them to a folder.</summary>
internal static class GenerateCommand
{
    private const int DefaultSeeds = 10;
    private const int MaxSeeds = 100_000;

    private static readonly Argument<string> SiteFile = new("SITE") { Description = "A site, or any map that can be imported." };

    private static readonly Option<string> Folder = new("--out")
    {
        Description = "Write to DIR/<site>-<seed>.json.",
        HelpName = "DIR",
        Required = true,
    };

    private static readonly NumberOption<int> Seeds = new("--seeds", $"One scenario for each seed from 1 to N. {DefaultSeeds} by default.");
    private static readonly RecipeOptions Recipe = new();
    private static readonly HardDayOptions HardDay = new();

    public static Command Create()
    {
        var command = new Command("generate", "Draws random scenarios for a site.") { SiteFile, Folder, Seeds };
        Recipe.AddTo(command);
        HardDay.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult given, CancellationToken cancellation)
    {
        var recipe = HardDay.ApplyTo(Recipe.Read(given), given);
        var seeds = given.GetValue(Seeds) ?? DefaultSeeds;
        CheckRanges(recipe, seeds);

        var siteFile = given.GetRequiredValue(SiteFile);
        var map = MapImporter.ImportFile(siteFile);
        var writer = new ScenarioWriter(map.Site, recipe);
        StandardError.WriteWarnings(map.Warnings);
        StandardError.WriteWarnings(writer.Warnings());

        var folder = given.GetRequiredValue(Folder);
        OutputFolder.Create(Folder.Name, folder);
        await writer.WriteAsync(folder, Path.GetFileNameWithoutExtension(siteFile), seeds, cancellation);
        var noun = seeds == 1 ? "scenario" : "scenarios";
        Console.WriteLine($"Wrote {seeds} {noun} to {Printable.Escape(folder)}.");
    }

    private static void CheckRanges(ScenarioRecipe recipe, int seeds)
    {
        var faults = RecipeFaults.ByOptionName(recipe);
        if (seeds is < 1 or > MaxSeeds)
        {
            faults.Add(new InputFault(Seeds.Name, $"must be from 1 to {MaxSeeds}, not {seeds}"));
        }

        InvalidInputException.ThrowIfAny(faults);
    }
}
