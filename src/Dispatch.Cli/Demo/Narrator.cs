using System.Diagnostics;
using System.Globalization;
using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Spectre.Console;

namespace Dispatch.Cli.Demo;

/// <summary>Prints a line for each thing that happens, in colour on a terminal and plain in a pipe, and keeps count.</summary>
internal sealed class Narrator
{
    private readonly long startTimestamp = Stopwatch.GetTimestamp();
    private readonly Dictionary<Topic, int> counts = [];
    private readonly IAnsiConsole console = CreateConsole();

    /// <summary>The time since the demo started.</summary>
    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(startTimestamp);

    public bool HasTold(Topic topic) => CountOf(topic) > 0;

    public void Welcome(Site site, int robots, Uri address, string key) => console.MarkupLine(
        $"""
        [bold]Dispatch demo[/]: {robots} simulated robots in {Escape(site.Name)} ({site.Nodes.Count} nodes, {site.Zones.Count} zones).

          Live map    [blue]{Escape(address.AbsoluteUri)}#key={key}[/]
          Swagger UI  [blue]{Escape(new Uri(address, "/swagger").AbsoluteUri)}[/]
          Key         [bold]{key}[/]

        Paste the key under Authorize to order a delivery of your own.
        The robots drive in real time. Ctrl+C stops the demo; nothing is kept.

        """);

    public void Tell(Topic topic, string text)
    {
        counts[topic] = CountOf(topic) + 1;
        var label = topic.ToString().ToLowerInvariant();
        console.MarkupLine($"[grey]{ElapsedText()}[/]  [{StyleOf(topic)}]{label,-9}[/]  {Escape(text)}");
    }

    public void SumUp() => console.MarkupLine(
        $"\n[bold]Stopped after {ElapsedText()}.[/] Deliveries: {CountOf(Topic.Delivered)}, blockages: {CountOf(Topic.Blocked)}, "
        + $"waits: {CountOf(Topic.Wait)}, detours: {CountOf(Topic.Detour)}.");

    private static IAnsiConsole CreateConsole()
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Ansi = Console.IsOutputRedirected ? AnsiSupport.No : AnsiSupport.Detect,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });

        // A line that is broken to fit would spoil the key for copying, and the story for grep.
        console.Profile.Width = short.MaxValue;
        return console;
    }

    private static string StyleOf(Topic topic) => topic switch
    {
        Topic.Task => "blue",
        Topic.Delivered => "bold green",
        Topic.Blocked or Topic.Refused => "red",
        Topic.Wait => "bold yellow",
        Topic.Detour or Topic.Replan => "bold magenta",
        _ => "default",
    };

    /// <summary>Names come from users' files and requests, so they may hold markup or terminal codes.</summary>
    private static string Escape(string text) => Markup.Escape(Printable.Escape(text));

    private int CountOf(Topic topic) => counts.GetValueOrDefault(topic);

    private string ElapsedText()
    {
        var elapsed = Elapsed;
        return string.Create(CultureInfo.InvariantCulture, $"{(int)elapsed.TotalMinutes:00}:{elapsed.Seconds:00}");
    }
}
