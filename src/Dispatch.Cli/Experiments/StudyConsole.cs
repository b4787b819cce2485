using Dispatch.Planning;
using Dispatch.Simulation.Reports;
using Dispatch.Simulation.Studies;
using Spectre.Console;

namespace Dispatch.Cli.Experiments;

/// <summary>Prints the list of studies, or the result of a study, on standard output.</summary>
internal static class StudyConsole
{
    private const int NameColumnWidth = 14;

    // A pipe or a file has no width of its own. This width is enough to keep every row on one line.
    private const int RedirectedWidth = 200;

    private static readonly Padding TableIndent = new(left: 2, top: 0, right: 0, bottom: 0);

    public static void PrintCatalogue()
    {
        foreach (var design in StudyCatalogue.All)
        {
            Console.WriteLine(design.Name.PadRight(NameColumnWidth) + design.Question);
        }
    }

    public static void PrintResult(StudyResult result)
    {
        var study = result.Study;
        var console = CreateConsole();
        Console.WriteLine($"{study.Design.Question} ({study.RunCount} runs, on seeds 1 to {study.Seeds})");
        foreach (var section in OutcomeTable.Sections(result.Summary))
        {
            Console.WriteLine($"\n{Printable.Escape(section.Key)}");
            console.Write(new Padder(TableOf(section), TableIndent));
        }

        Console.WriteLine($"\n{OutcomeTable.Key(study)}\n");
        foreach (var finding in Findings.Of(result))
        {
            Console.WriteLine(Printable.Escape(finding));
        }
    }

    private static IAnsiConsole CreateConsole()
    {
        if (!Console.IsOutputRedirected)
        {
            return AnsiConsole.Create(new AnsiConsoleSettings { Ansi = AnsiSupport.Detect });
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings { Ansi = AnsiSupport.No });
        console.Profile.Width = RedirectedWidth;
        return console;
    }

    private static Grid TableOf(IEnumerable<string[]> rows)
    {
        var table = new Grid();
        for (var column = 0; column < OutcomeTable.Headings.Count; column++)
        {
            var holdsNames = column == 0;
            table.AddColumn(new GridColumn { NoWrap = true, Alignment = holdsNames ? Justify.Left : Justify.Right });
        }

        var dim = new Style(decoration: Decoration.Dim);
        table.AddRow([.. OutcomeTable.Headings.Select(heading => new Text(heading, dim))]);
        foreach (var row in rows)
        {
            table.AddRow([.. row.Select(field => new Text(field))]);
        }

        return table;
    }
}
