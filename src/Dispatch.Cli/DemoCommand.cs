using System.CommandLine;
using System.Text;
using Dispatch.Cli.Demo;
using Dispatch.Formats.Maps;
using Dispatch.Formats.Sites;
using Dispatch.Planning;
using Dispatch.Service.Sites;

namespace Dispatch.Cli;

internal static class DemoCommand
{
    private const int MostSeconds = 30 * 24 * 60 * 60;

    public static Command Create()
    {
        var urls = new Option<string>("--urls") { Description = "Where to listen. By default, a free port on loopback.", HelpName = "URL" };
        var site = new Option<string>("--site") { Description = "A site or map. By default, the sample hospital.", HelpName = "FILE" };
        var seconds = new Option<int?>("--seconds") { Description = "Stop after this long, without waiting for Ctrl+C.", HelpName = "N" };
        var seed = new Option<int>("--seed") { Description = "Chooses the tasks and the blockages. 0 by default.", HelpName = "N" };

        var command = new Command("demo", "Run a throw-away service with simulated robots and wards.") { urls, site, seconds, seed };
        command.SetAction(async (parsed, cancellation) =>
        {
            var duration = parsed.GetValue(seconds) switch
            {
                null => Timeout.InfiniteTimeSpan,
                int given and >= 1 and <= MostSeconds => TimeSpan.FromSeconds(given),
                var given => throw new InvalidInputException("--seconds", $"must be from 1 to {MostSeconds}, not {given}"),
            };
            var chosenSite = parsed.GetValue(site) is { } path
                ? MapImporter.ImportFile(path).Site
                : SiteJson.Read(Encoding.UTF8.GetBytes(SampleHospital.Json));
            await DemoRun.RunAsync(chosenSite, parsed.GetValue(urls), duration, parsed.GetValue(seed), cancellation);
        });
        return command;
    }
}
