using Dispatch.Planning;
using Dispatch.Simulation.Reports;
using Dispatch.Simulation.Studies;
using Spectre.Console;

namespace Dispatch.Cli.Experiments;

internal static class StudyConsole
{
    private const int PipeWidth = 200;

    public static void List(IEnumerable<StudyDesign> designs)
    {
        foreach (var design in designs)
        {
            Console.WriteLine($"{design.Name,-14}{design.Question}");
        }
    }

    public static void Show(StudyResult result)
    {
        var ansi = Console.IsOutputRedirected ? AnsiSupport.No : AnsiSupport.Detect;
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Ansi = ansi });
        if (Console.IsOutputRedirected)
        {
            console.Profile.Width = PipeWidth;
        }

        Console.WriteLine($"{result.Study.Design.Question} ({result.Study.RunCount} runs, on seeds 1 to {result.Study.Seeds})");
        foreach (var section in OutcomeTable.Sections(result.Summary))
        {
            var grid = new Grid();
            foreach (var (index, _) in OutcomeTable.Headings.Index())
            {
                grid.AddColumn(new GridColumn { NoWrap = true, Alignment = index == 0 ? Justify.Left : Justify.Right });
            }

            grid.AddRow([.. OutcomeTable.Headings.Select(heading => new Text(heading, new Style(decoration: Decoration.Dim)))]);
            foreach (var row in section)
            {
                grid.AddRow([.. row.Select(field => new Text(field))]);
            }

            Console.WriteLine($"\n{Printable.Escape(section.Key)}");
            console.Write(new Padder(grid, new Padding(2, 0, 0, 0)));
        }

        Console.WriteLine($"\n{OutcomeTable.Key(result.Study)}\n");
        foreach (var finding in Findings.Of(result))
        {
            Console.WriteLine(Printable.Escape(finding));
        }
    }
}
