using System.Text.RegularExpressions;
using Dispatch.Formats.TaskLists.Columns;
using Dispatch.Formats.TaskLists.Options;
using Dispatch.Formats.TaskLists.Places;
using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Formats.TaskLists.Vocabulary;
using Dispatch.Planning;

namespace Dispatch.Formats.TaskLists;

/// <summary>Picks the rows that list tasks, and names or refuses every other row.</summary>
internal sealed partial class RowSorter(Table table, HeaderRow header, PlaceFinder places, ListContext context)
{
    private readonly int pickup = PositionOf(Column.Pickup, header, context);
    private readonly int dropoff = PositionOf(Column.Dropoff, header, context);
    private readonly HashSet<string> titles = [.. table.Rows[..header.Index].Select(row => row.Summary)];

    public List<Row> TaskRows()
    {
        table.Rows[..header.Index].ForEach(LeaveOutTitle);
        var footerStart = FindFooter();
        List<Row> taskRows = [];
        foreach (var row in table.Rows[(header.Index + 1)..footerStart])
        {
            if (WhyNoTask(row) is { } reason)
            {
                LeaveOut(row, reason);
            }
            else if (IsShown(row) && FitsHeader(row))
            {
                taskRows.Add(row);
            }
        }

        table.Rows[footerStart..].ForEach(row => LeaveOut(row, "is a note below the list"));
        return taskRows;
    }

    private static int PositionOf(Column end, HeaderRow header, ListContext context)
    {
        if (header.PositionOf(end) is not { } position)
        {
            var remedy = context.MapColumn("HEADING", end.Name());
            throw new InvalidInputException("header", $"the options leave no column for the {end.Name()}; add {remedy}");
        }

        return position;
    }

    private void LeaveOutTitle(Row row)
    {
        var isTask = places.IsPlace(row[pickup].Text) && places.IsPlace(row[dropoff].Text);
        if (isTask && !context.Choices.IgnoresRow(row.Number))
        {
            context.Faults.Add(row.Name, $"is a task above the header in {header.Row.Name}; move it, or add {context.IgnoreRow(row)}");
        }

        LeaveOut(row, "stands above the header");
    }

    /// <summary>Where the notes under the list start: lone cells that are no place, and that an empty row sets apart.</summary>
    private int FindFooter()
    {
        var rows = table.Rows;
        var start = rows.Count;
        for (var i = rows.Count - 1; i > header.Index + 1 && IsLoneText(rows[i]); i--)
        {
            if (rows[i].Number > rows[i - 1].Number + 1)
            {
                start = i;
            }
        }

        return start;
    }

    private bool IsLoneText(Row row)
    {
        if (row.FilledCells.Count() != 1)
        {
            return false;
        }

        // A line with another delimiter is one cell too, and names places.
        var text = row.FilledCells.First().Text;
        var isSentence = text.Any(char.IsWhiteSpace) && !CellKinds.MayAffectTask(TimeOfPrinting().Replace(text, ""));
        return isSentence && !places.IsPlace(text) && !text.Split(',', ';', '\t', '|', ' ').Any(IsNamedPlace);
    }

    private bool IsNamedPlace(string word) => word.Any(char.IsLetter) && places.IsPlace(word);

    private string? WhyNoTask(Row row)
    {
        if (context.Choices.IgnoresRow(row.Number))
        {
            return $"is waived by {context.Names.IgnoreRow}";
        }

        if (places.Find(row[pickup].Text) is not null && places.Find(row[dropoff].Text) is not null)
        {
            return null;
        }

        if (header.IsRepeatedBy(row))
        {
            return "repeats the header";
        }

        if (titles.Contains(row.Summary))
        {
            return "repeats the title";
        }

        if (IsTotal(row))
        {
            return "is a total";
        }

        return row.FilledCells.All(cell => Rule().IsMatch(cell.Text)) ? "is a dividing line" : null;
    }

    /// <summary>Whether the row has a label such as "Total", and otherwise only numbers and their units.</summary>
    private bool IsTotal(Row row)
    {
        var texts = row.Cells.Where(cell => !cell.IsEmpty && !cell.Has(CellMarks.MergedDown)).Select(cell => cell.Text).ToList();
        var label = texts.Find(text => TotalLabel().IsMatch(Words.Fold(text)));
        var hasPlace = IsOwnPlace(row[pickup]) || IsOwnPlace(row[dropoff]);
        return label is not null && !hasPlace && texts.TrueForAll(text => text == label || Amount().IsMatch(text));
    }

    private bool IsOwnPlace(Cell cell) => !cell.Has(CellMarks.MergedDown) && places.IsPlace(cell.Text);

    private bool IsShown(Row row)
    {
        if (row.IsHidden && !Includes(row, "is hidden or filtered out", context.Choices.HiddenRows, context.Names.HiddenRows))
        {
            return false;
        }

        return !IsStruck(row) || Includes(row, "is struck through", context.Choices.StruckRows, context.Names.StruckRows);
    }

    private bool IsStruck(Row row)
    {
        if (!row.HasMarks)
        {
            return false;
        }

        var areEndsStruck = row[pickup].Has(CellMarks.Struck) && row[dropoff].Has(CellMarks.Struck);
        var ownCells = row.FilledCells.Where(cell => !cell.Has(CellMarks.MergedDown)).ToList();
        return areEndsStruck || (ownCells.Count > 0 && ownCells.TrueForAll(cell => cell.Has(CellMarks.Struck)));
    }

    private bool Includes(Row row, string state, RowChoice choice, string option)
    {
        if (choice == RowChoice.Skip)
        {
            LeaveOut(row, state);
        }
        else if (choice == RowChoice.Refuse)
        {
            var skip = context.Names.Spell(option, "skip");
            var include = context.Names.Spell(option, "include");
            context.Faults.Add(row.Name, $"{state}; add {skip} to leave such rows out, or {include} to read them");
        }

        return choice == RowChoice.Include;
    }

    /// <summary>A delimiter too many, such as a bare decimal comma, moves every later cell under the wrong heading.</summary>
    private bool FitsHeader(Row row)
    {
        if (!table.IsDelimited)
        {
            return true;
        }

        var beyondHeader = header.Headings.Take(header.Row.Width..row.Width);
        if (beyondHeader.FirstOrDefault(heading => heading.Choice is null && !row[heading.Position].IsEmpty) is not { } extra)
        {
            return true;
        }

        var remedy = $"put quotes round a cell that holds the delimiter, or add {context.IgnoreColumn(extra.Name)}";
        context.Faults.Add(row.Name, $"has more cells than the header; {remedy}");
        return false;
    }

    private void LeaveOut(Row row, string reason) => context.Notes.LeaveOut("row", row.Name, row.Summary, reason);

    /// <summary>"Total", "Grand total", "Total for ward 3" or, as Excel's subtotals have it, "ward 3 Total".</summary>
    [GeneratedRegex(
        """
        \A((sub|sous|eind|tussen)[- ]?)?(totals?|totaal|totalen|totaux|sum|som|somme|(gesamt|zwischen)?summe|gesamt(ergebnis)?|insgesamt)\b
        | \b(total|totaal|ergebnis|summe):?\z
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex TotalLabel();

    /// <summary>A number with any unit, or the formula for one.</summary>
    [GeneratedRegex(@"\A(=|[0-9][0-9., ]*\p{L}*\z|[-–]\z)")]
    private static partial Regex Amount();

    [GeneratedRegex(@"\A[-=_*]{2,}\z")]
    private static partial Regex Rule();

    [GeneratedRegex("[0-9]{1,2}:[0-9]{2}")]
    private static partial Regex TimeOfPrinting();
}
