using System.CommandLine;
using Dispatch.Formats.Maps;
using Dispatch.Formats.Sites;
using Dispatch.Planning;

namespace Dispatch.Cli;

internal static class ImportCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "The map. Its format is recognised from its content." };
        var output = new Option<string>("--out") { Description = "The site file to write.", HelpName = "SITE.json", Required = true };
        var graph = new Option<int?>("--graph") { Description = "The graph to take, from a map that holds several.", HelpName = "N" };
        graph.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && !(int.TryParse(token.Value, out var number) && number >= 0))
            {
                result.AddError($"--graph: must be a whole number from 0 up, not {Printable.Quote(token.Value)}");
            }
        });

        var command = new Command("import", "Turns a map into a site file.") { file, output, graph };
        command.SetAction(given =>
            Run(given.GetRequiredValue(file), given.GetRequiredValue(output), given.GetValue(graph), given.InvocationConfiguration));
        return command;
    }

    private static void Run(string file, string output, int? graph, InvocationConfiguration console)
    {
        var map = MapImporter.ImportFile(file, graph);
        if (string.IsNullOrWhiteSpace(output) || Directory.Exists(output) || Path.EndsInDirectorySeparator(output))
        {
            throw new InvalidInputException("--out", $"{Printable.Quote(output)} must name a file");
        }

        if (OutputFile.IsSame(file, output))
        {
            throw new InvalidInputException("--out", "is the map itself; choose another file");
        }

        OutputFile.Write(output, SiteJson.Write(map.Site));

        var site = map.Site;
        console.Output.WriteLine($"Read {Printable.Quote(site.Name)} ({map.Format}).");
        foreach (var note in map.Notes)
        {
            console.Output.WriteLine($"  {note}");
        }

        foreach (var warning in map.Warnings)
        {
            console.Error.WriteLine($"Warning: {warning}");
        }

        console.Output.WriteLine($"Wrote {Printable.Escape(output)}.");
    }
}
