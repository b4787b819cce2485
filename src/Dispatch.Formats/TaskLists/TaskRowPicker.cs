using System.Text.RegularExpressions;
using Dispatch.Formats.TaskLists.Columns;
using Dispatch.Formats.TaskLists.Options;
using Dispatch.Formats.TaskLists.Places;
using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Formats.TaskLists.Vocabulary;

namespace Dispatch.Formats.TaskLists;

/// <summary>Picks the rows that list tasks, and names or refuses every other row.</summary>
internal sealed partial class TaskRowPicker(Table table, HeaderRow header, PlaceFinder places, ListContext context)
{
    private readonly int pickup = header.Pickup.Position;
    private readonly int dropoff = header.Dropoff.Position;
    private readonly HashSet<string> titles = [.. table.Rows[..header.Index].Select(row => row.Summary)];

    public List<Row> Pick()
    {
        table.Rows[..header.Index].ForEach(LeaveOutTitle);
        var footerStart = FindFooter();
        List<Row> taskRows = [];
        foreach (var row in table.Rows[(header.Index + 1)..footerStart])
        {
            var doubts = DoubtsAbout(row);
            if (WhyNoTask(row) is { } reason)
            {
                LeaveOut(row, reason);
            }
            else if (doubts.Find(doubt => doubt.Choice != RowChoice.Include) is { } doubt)
            {
                SkipOrRefuse(row, doubt);
            }
            else if (FindCellBeyondHeader(row) is { } extra)
            {
                var remedy = $"put quotes round a cell that holds the delimiter, or add {context.IgnoreColumn(extra.Name)}";
                context.Faults.Add(row.Name, $"has more cells than the header; {remedy}");
            }
            else
            {
                doubts.ForEach(included => WarnOfIncluded(row, included));
                taskRows.Add(row);
            }
        }

        table.Rows[footerStart..].ForEach(LeaveOutFooter);
        return taskRows;
    }

    private void LeaveOutFooter(Row row)
    {
        LeaveOut(row, "is a note below the list");
        context.Notes.NoteUncompared($"the note in {row.Name}");
    }

    private void LeaveOutTitle(Row row)
    {
        LeaveOut(row, "stands above the header");
        if (context.Choices.IgnoresRow(row.Number))
        {
            return;
        }

        context.Notes.NoteUncompared($"the title in {row.Name}");
        if (places.IsPlace(row[pickup].Text) && places.IsPlace(row[dropoff].Text))
        {
            context.Faults.Add(row.Name, $"is a task above the header in {header.Row.Name}; move it, or add {context.IgnoreRow(row)}");
        }
        else if (CellKinds.MayAffectTask(row.Summary))
        {
            context.Notes.Warn(row.Name, row.Summary, "may bear on the tasks, but a title is not read");
        }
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
        var isSentence = text.Any(char.IsWhiteSpace) && !CellKinds.MayAffectTask(CellKinds.WithoutClockTimes(text));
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

    private List<RowDoubt> DoubtsAbout(Row row)
    {
        List<RowDoubt> doubts = [];
        if (row.IsHidden)
        {
            doubts.Add(new RowDoubt("is hidden or filtered out", context.Names.HiddenRows, context.Choices.HiddenRows));
        }

        if (IsStruck(row))
        {
            doubts.Add(new RowDoubt("is struck through", context.Names.StruckRows, context.Choices.StruckRows));
        }

        return doubts;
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

    private void SkipOrRefuse(Row row, RowDoubt doubt)
    {
        if (doubt.Choice == RowChoice.Skip)
        {
            LeaveOut(row, doubt.State);
            return;
        }

        var skip = context.Names.Spell(doubt.Option, "skip");
        var include = context.Names.Spell(doubt.Option, "include");
        context.Faults.Add(row.Name, $"{doubt.State}; add {skip} to leave such rows out, or {include} to read them");
    }

    private void WarnOfIncluded(Row row, RowDoubt doubt) =>
        context.Notes.Warn(row.Name, row.Summary, $"{doubt.State}, and is read because of {context.Names.Spell(doubt.Option, "include")}");

    /// <summary>A delimiter too many, such as a bare decimal comma, moves every later cell under the wrong heading.</summary>
    private Heading? FindCellBeyondHeader(Row row)
    {
        if (table.Delimiter is null)
        {
            return null;
        }

        var beyondHeader = header.Headings.Take(header.Row.Width..row.Width);
        return beyondHeader.FirstOrDefault(heading => heading.Choice is null && !row[heading.Position].IsEmpty);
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

    /// <summary>A state that may mean that a row no longer holds, with the option that settles it.</summary>
    private sealed record RowDoubt(string State, string Option, RowChoice Choice);
}
