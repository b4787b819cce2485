using System.CommandLine;
using System.CommandLine.Parsing;
using Dispatch.Cli.Output;
using Dispatch.Formats.Maps;
using Dispatch.Formats.Sites;
using Dispatch.Planning;

namespace Dispatch.Cli;

/// <summary><c>dispatch import</c> turns a map into a site file, and says what it assumed and left out.</summary>
internal static class ImportCommand
{
    private static readonly Argument<string> MapFile = new("FILE") { Description = "The map. Its format is recognised from its content." };

    private static readonly Option<string> SiteFile = new("--out")
    {
        Description = "The site file to write.",
        HelpName = "SITE.json",
        Required = true,
    };

    private static readonly Option<int?> Graph = new("--graph")
    {
        Description = "The graph to take, from a map that holds several.",
        HelpName = "N",
        Validators = { ValidateGraph },
    };

    public static Command Create()
    {
        var command = new Command("import", "Turns a map into a site file.") { MapFile, SiteFile, Graph };
        command.SetAction(Run);
        return command;
    }

    private static void Run(ParseResult given)
    {
        var mapFile = given.GetRequiredValue(MapFile);
        var siteFile = given.GetRequiredValue(SiteFile);
        var map = MapImporter.ImportFile(mapFile, given.GetValue(Graph));
        CheckSiteFile(siteFile, mapFile);
        OutputFile.Write(siteFile, SiteJson.Write(map.Site));

        Console.WriteLine($"Read {Printable.Quote(map.Site.Name)} ({map.Format}).");
        foreach (var note in map.Notes)
        {
            Console.WriteLine($"  {note}");
        }

        StandardError.WriteWarnings(map.Warnings);
        Console.WriteLine($"Wrote {Printable.Escape(siteFile)}.");
    }

    private static void ValidateGraph(OptionResult result)
    {
        // The parser itself reports a value that is missing or repeated.
        if (result.Tokens.Count != 1)
        {
            return;
        }

        var text = result.Tokens[0].Value;
        if (!int.TryParse(text, out var number) || number < 0)
        {
            result.AddError($"--graph: must be a whole number from 0 up, not {Printable.Quote(text)}");
        }
    }

    private static void CheckSiteFile(string siteFile, string mapFile)
    {
        var isFolder = Directory.Exists(siteFile) || Path.EndsInDirectorySeparator(siteFile);
        if (isFolder || string.IsNullOrWhiteSpace(siteFile))
        {
            throw new InvalidInputException(SiteFile.Name, $"{Printable.Quote(siteFile)} must name a file");
        }

        if (OutputFile.IsSame(mapFile, siteFile))
        {
            throw new InvalidInputException(SiteFile.Name, "is the map itself; choose another file");
        }
    }
}
