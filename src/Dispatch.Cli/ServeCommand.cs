using System.CommandLine;
using Dispatch.Formats.Maps;
using Dispatch.Service;
using Microsoft.Extensions.Hosting;

namespace Dispatch.Cli;

internal static class ServeCommand
{
    public static Command Create()
    {
        var urls = new Option<string>("--urls")
        {
            Description = $"Where to listen; {DispatchService.DefaultUrl} by default.",
            HelpName = "URL",
        };
        var data = new Option<string>("--data")
        {
            Description = "The folder for the SQLite file, which is used unless ConnectionStrings__Dispatch is set.",
            HelpName = "DIR",
            DefaultValueFactory = _ => new ServiceSetup().DataDirectory,
        };
        var site = new Option<string>("--site")
        {
            Description =
                "A site or a map, in any format that import reads. It replaces the stored site if it has changed since the last start.",
            HelpName = "FILE",
        };

        var command = new Command("serve", "Run the service.") { urls, data, site };
        command.SetAction(async (given, cancellation) =>
        {
            var map = given.GetValue(site) is { } path ? MapImporter.ImportFile(path) : null;
            foreach (var warning in map?.Warnings ?? [])
            {
                await Console.Error.WriteLineAsync($"Warning: {warning}");
            }

            var setup = new ServiceSetup
            {
                Urls = given.GetValue(urls),
                DataDirectory = given.GetRequiredValue(data),
                Site = map?.Site,
                ShowNewKey = ShowKey,
            };
            await using var app = await DispatchService.StartAsync(setup, cancellation);
            await app.WaitForShutdownAsync(cancellation);
        });
        return command;
    }

    private static void ShowKey(string key) => Console.WriteLine($"""

        Admin key: {key}
        It is shown only this once. If you lose it, set Dispatch__AdminKey.

        """);
}
