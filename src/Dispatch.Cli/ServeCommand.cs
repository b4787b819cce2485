using System.CommandLine;
using Dispatch.Cli.Output;
using Dispatch.Formats.Maps;
using Dispatch.Planning.Sites;
using Dispatch.Service;
using Microsoft.Extensions.Hosting;

namespace Dispatch.Cli;

/// <summary><c>dispatch serve</c> runs the service until the process is told to stop.</summary>
internal static class ServeCommand
{
    private static readonly Option<string> Urls = new("--urls")
    {
        Description = $"Where to listen; {DispatchService.DefaultUrl} by default.",
        HelpName = "URL",
    };

    private static readonly Option<string> DataFolder = new("--data")
    {
        Description = "The folder for the SQLite file, which is used unless ConnectionStrings__Dispatch is set.",
        HelpName = "DIR",
        DefaultValueFactory = _ => new ServiceSetup().DataDirectory,
    };

    private static readonly Option<string> SiteFile = new("--site")
    {
        Description =
            "A site or a map, in any format that import reads. It replaces the stored site if it has changed since the last start.",
        HelpName = "FILE",
    };

    public static Command Create()
    {
        var command = new Command("serve", "Run the service.") { Urls, DataFolder, SiteFile };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult given, CancellationToken cancellation)
    {
        var site = ImportSiteIfGiven(given);
        var setup = new ServiceSetup
        {
            Urls = given.GetValue(Urls),
            DataDirectory = given.GetRequiredValue(DataFolder),
            Site = site,
            ShowNewKey = ShowKey,
        };
        await using var app = await DispatchService.StartAsync(setup, cancellation);
        await app.WaitForShutdownAsync(cancellation);
    }

    private static Site? ImportSiteIfGiven(ParseResult given)
    {
        if (given.GetValue(SiteFile) is not { } path)
        {
            return null;
        }

        var map = MapImporter.ImportFile(path);
        StandardError.WriteWarnings(map.Warnings);
        return map.Site;
    }

    private static void ShowKey(string key) => Console.WriteLine($"""

        Admin key: {key}
        It is shown only this once. If you lose it, set Dispatch__AdminKey.

        """);
}
