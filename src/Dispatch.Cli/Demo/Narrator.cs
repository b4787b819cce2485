using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Spectre.Console;

namespace Dispatch.Cli.Demo;

internal enum Happening
{
    Task,
    Pickup,
    Delivered,
    Returned,
    Blocked,
    Clear,
    Seen,
    Wait,
    Onward,
    Detour,
    Replan,
    Charging,
    Refused,
}

/// <summary>Prints a line for each thing that happens, in colour on a terminal and plain in a pipe, and keeps count.</summary>
/// <remarks>Safe to use from every robot at once.</remarks>
internal sealed class Narrator
{
    private readonly long started = Stopwatch.GetTimestamp();
    private readonly ConcurrentDictionary<Happening, int> counts = [];
    private readonly IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
    {
        Ansi = Console.IsOutputRedirected ? AnsiSupport.No : AnsiSupport.Detect,
        Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
    });

    // A line that is broken to fit would spoil the key for copying, and the story for grep.
    public Narrator() => console.Profile.Width = short.MaxValue;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    public int Count(Happening happening) => counts.GetValueOrDefault(happening);

    public void Welcome(Site site, int robots, Uri address, string key) => console.MarkupLine(
        $"""
        [bold]Dispatch demo[/]: {robots} simulated robots in {Plain(site.Name)} ({site.Nodes.Count} nodes, {site.Zones.Count} zones).

          Live map    [blue]{Plain(address.AbsoluteUri)}#key={key}[/]
          Swagger UI  [blue]{Plain(new Uri(address, "/swagger").AbsoluteUri)}[/]
          Key         [bold]{key}[/]

        Paste the key under Authorize to order a delivery of your own.
        The robots drive in real time. Ctrl+C stops the demo; nothing is kept.

        """);

    public void Tell(Happening happening, string text)
    {
        counts.AddOrUpdate(happening, 1, (_, count) => count + 1);
        console.MarkupLine($"[grey]{Clock()}[/]  [{StyleOf(happening)}]{happening.ToString().ToLowerInvariant(),-9}[/]  {Plain(text)}");
    }

    public void SumUp() => console.MarkupLine(
        $"\n[bold]Stopped after {Clock()}.[/] Deliveries: {Count(Happening.Delivered)}, blockages: {Count(Happening.Blocked)}, "
        + $"waits: {Count(Happening.Wait)}, detours: {Count(Happening.Detour)}.");

    private static string StyleOf(Happening happening) => happening switch
    {
        Happening.Task => "blue",
        Happening.Delivered => "bold green",
        Happening.Blocked or Happening.Refused => "red",
        Happening.Wait => "bold yellow",
        Happening.Detour or Happening.Replan => "bold magenta",
        _ => "default",
    };

    /// <summary>Names come from users' files and requests, so they may hold markup or terminal codes.</summary>
    private static string Plain(string text) => Markup.Escape(Printable.Escape(text));

    private string Clock()
    {
        var (minutes, seconds) = Math.DivRem((int)Elapsed.TotalSeconds, 60);
        return string.Create(CultureInfo.InvariantCulture, $"{minutes:00}:{seconds:00}");
    }
}
