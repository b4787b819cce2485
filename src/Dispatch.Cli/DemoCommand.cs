using System.CommandLine;
using System.Text;
using Dispatch.Cli.Demo;
using Dispatch.Cli.Output;
using Dispatch.Formats.Maps;
using Dispatch.Formats.Sites;
using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Service.Sites;

namespace Dispatch.Cli;

/// <summary><c>dispatch demo</c> runs a throw-away service with simulated robots and wards.</summary>
internal static class DemoCommand
{
    private const int MaxSeconds = 30 * 24 * 60 * 60;

    private static readonly Option<string> Urls = new("--urls")
    {
        Description = "Where to listen. By default, a free port on loopback.",
        HelpName = "URL",
    };

    private static readonly Option<string> SiteFile = new("--site")
    {
        Description = "A site or map. By default, the sample hospital.",
        HelpName = "FILE",
    };

    private static readonly Option<int?> Seconds = new("--seconds")
    {
        Description = "Stop after this long, without waiting for Ctrl+C.",
        HelpName = "N",
    };

    private static readonly Option<int> Seed = new("--seed")
    {
        Description = "Chooses the tasks and the blockages. 0 by default.",
        HelpName = "N",
    };

    public static Command Create()
    {
        var command = new Command("demo", "Run a throw-away service with simulated robots and wards.") { Urls, SiteFile, Seconds, Seed };
        command.SetAction(RunAsync);
        return command;
    }

    private static Task RunAsync(ParseResult given, CancellationToken cancellation)
    {
        var duration = ReadDuration(given);
        var site = ReadSite(given);
        return DemoRun.RunAsync(site, given.GetValue(Urls), duration, given.GetValue(Seed), cancellation);
    }

    private static TimeSpan ReadDuration(ParseResult given)
    {
        if (given.GetValue(Seconds) is not { } seconds)
        {
            return Timeout.InfiniteTimeSpan;
        }

        if (seconds is < 1 or > MaxSeconds)
        {
            throw new InvalidInputException("--seconds", $"must be from 1 to {MaxSeconds}, not {seconds}");
        }

        return TimeSpan.FromSeconds(seconds);
    }

    private static Site ReadSite(ParseResult given)
    {
        if (given.GetValue(SiteFile) is { } path)
        {
            var map = MapImporter.ImportFile(path);
            StandardError.WriteWarnings(map.Warnings);
            return map.Site;
        }

        return SiteJson.Read(Encoding.UTF8.GetBytes(SampleHospital.Json));
    }
}
