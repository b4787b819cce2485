using Dispatch.Cli.Output;
using Dispatch.Planning;
using Dispatch.Simulation.Reports;
using Dispatch.Simulation.Studies;

namespace Dispatch.Cli.Experiments;

/// <summary>Writes a study's CSV files and its HTML report, which are all named after the study.</summary>
internal static class StudyFiles
{
    public static void Write(StudyResult result, string folder)
    {
        var stem = Path.Combine(folder, result.Study.Design.Name);
        WriteAndAnnounce($"{stem}-runs.csv", CsvReport.Runs(result));
        WriteAndAnnounce($"{stem}-cells.csv", CsvReport.Cells(result));
        if (result.Study.Variants.Any(variant => variant.Learning is not null))
        {
            WriteAndAnnounce($"{stem}-estimates.csv", CsvReport.Estimates(result));
        }

        WriteAndAnnounce($"{stem}.html", HtmlReport.Write(result));
    }

    public static void WriteAndAnnounce(string path, string text)
    {
        OutputFile.Write(path, text);
        Console.WriteLine($"Wrote {Printable.Escape(path)}");
    }
}
