using Dispatch.Formats.TaskLists.Columns;
using Dispatch.Formats.TaskLists.Places;
using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Planning;

namespace Dispatch.Formats.TaskLists;

/// <summary>Refuses text in which ditto marks or inch signs pair up as quotes, and so make one cell of several cells or tasks.</summary>
internal sealed class StrayQuotes(string delimiter, HeaderRow header, PlaceFinder places, ListContext context)
{
    private const string Remedy = "write out what a ditto mark or an inch sign stands for";

    private static readonly string[] LineBreaks = ["\r\n", "\r", "\n"];

    public void Check(Table table)
    {
        foreach (var row in table.MultilineRows)
        {
            CheckLines(row);
        }

        foreach (var row in table.Rows.Where(row => row.Width < header.Row.Width))
        {
            CheckCells(row);
        }
    }

    private void CheckLines(MultilineRow row)
    {
        // Behind a true note of several lines, the row's own places stand on a later line.
        var cellsBeforePlaces = row.Cells.Take(Math.Min(header.Pickup.Position, header.Dropoff.Position));
        var ownLine = LinesOf(cellsBeforePlaces).Length - 1;
        var otherLines = LinesOf(row.Cells).Where((_, index) => index != ownLine);
        if (otherLines.FirstOrDefault(LooksLikeTask) is { } line)
        {
            var cause = $"has a quoted cell that takes in the line {Printable.Quote(line)}, which looks like a task";
            context.Faults.Add($"row {row.Number}", $"{cause}; {Remedy}, or put a true note on one line");
        }
    }

    /// <summary>Two ditto marks in one line enclose the delimiters between them, and the later cells move to the left.</summary>
    private void CheckCells(Row row)
    {
        foreach (var cell in row.FilledCells)
        {
            if (cell.Text.StartsWith(delimiter, StringComparison.Ordinal))
            {
                context.Faults.Add(row.Name, $"has quotes that make one cell of {Printable.Quote(cell.Text)}; {Remedy}");
            }
        }
    }

    private string[] LinesOf(IEnumerable<string> cells) => string.Join(delimiter, cells).Split(LineBreaks, StringSplitOptions.None);

    private bool LooksLikeTask(string line)
    {
        var cells = line.Split(delimiter, StringSplitOptions.TrimEntries);
        var hasPickup = places.IsPlace(cells.ElementAtOrDefault(header.Pickup.Position) ?? "");
        var hasDropoff = places.IsPlace(cells.ElementAtOrDefault(header.Dropoff.Position) ?? "");

        // A line of full width is a task even if one of its places is misspelt.
        if (cells.Length == header.Row.Width)
        {
            return hasPickup || hasDropoff;
        }

        return hasPickup && hasDropoff;
    }
}
