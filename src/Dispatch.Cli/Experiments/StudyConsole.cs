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
        Console.WriteLine($"{study.Design.Question} ({study.RunCount} runs, on seeds 1 to {study.Seeds})");
        foreach (var section in OutcomeTable.Sections(result.Summary))
        {
            PrintTable(section.Key, OutcomeTable.Headings, section);
        }

        PrintNotes(OutcomeTable.Key(study), Findings.Of(result));
    }

    public static void PrintTable(string title, IReadOnlyList<string> headings, IEnumerable<string[]> rows)
    {
        Console.WriteLine($"\n{Printable.Escape(title)}");
        CreateConsole().Write(new Padder(TableOf(headings, rows), TableIndent));
    }

    public static void PrintNotes(string key, IEnumerable<string> findings)
    {
        Console.WriteLine($"\n{key}\n");
        foreach (var finding in findings)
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

    private static Grid TableOf(IReadOnlyList<string> headings, IEnumerable<string[]> rows)
    {
        var table = new Grid();
        for (var column = 0; column < headings.Count; column++)
        {
            var holdsNames = column == 0;
            table.AddColumn(new GridColumn { NoWrap = true, Alignment = holdsNames ? Justify.Left : Justify.Right });
        }

        var dim = new Style(decoration: Decoration.Dim);
        table.AddRow([.. headings.Select(heading => new Text(heading, dim))]);
        foreach (var row in rows)
        {
            table.AddRow([.. row.Select(field => new Text(Printable.Escape(field)))]);
        }

        return table;
    }
}
