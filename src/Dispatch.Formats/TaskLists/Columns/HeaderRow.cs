using Dispatch.Formats.TaskLists.Options;
using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Formats.TaskLists.Vocabulary;
using Dispatch.Planning;

namespace Dispatch.Formats.TaskLists.Columns;

/// <summary>The row that heads a task list. Any rows above it are a title.</summary>
internal sealed class HeaderRow
{
    /// <summary>A longer cell is no heading. That spares the work of comparing it.</summary>
    private const int MaxHeadingLength = 500;
    private const int MaxNameLength = 60;

    private HeaderRow(List<Row> rows, int index, ListContext context)
    {
        var choices = context.Choices;
        Row = rows[index];
        Index = index;
        var above = index > 0 && rows[index - 1].Number == Row.Number - 1 ? rows[index - 1] : null;
        var texts = Enumerable.Range(0, rows.Max(row => row.Width)).Select(position => TextAt(position, above)).ToList();
        var countOfKey = texts.CountBy(ColumnChoice.KeyOf).ToDictionary();
        List<Heading> headings = [];
        foreach (var (position, text) in texts.Index())
        {
            var number = $"{position + 1}";
            var isUsableName = text.Length is > 0 and <= MaxNameLength && countOfKey[ColumnChoice.KeyOf(text)] == 1;
            var numberIsAHeading = countOfKey.ContainsKey(number);
            var byNumber = numberIsAHeading ? null : choices.ChoiceFor(number);
            headings.Add(Heading.Of(position, text, isUsableName ? text : number, byNumber ?? choices.ChoiceFor(text)));
        }

        Headings = headings;
        Pickup = ChooseEnd(Column.Pickup, rows, context);
        Dropoff = ChooseEnd(Column.Dropoff, rows, context);
    }

    public Row Row { get; }

    /// <summary>Where the row is among the table's filled rows.</summary>
    public int Index { get; }

    /// <summary>One for each column of the table, also where the header has no cell.</summary>
    public IReadOnlyList<Heading> Headings { get; }

    public Heading Pickup { get; }

    public Heading Dropoff { get; }

    /// <summary>The first row that names both ends of a trip. One with standard headings and no date is preferred.</summary>
    public static HeaderRow? Find(List<Row> rows, ListContext context)
    {
        var choices = context.Choices;
        var candidates = rows.Take(TaskListLimits.MaxRowsToHeader).Where(row => NamesBothEnds(row, choices, HeadingRank.Usual));
        var best = candidates
            .OrderBy(row => row.FilledCells.Any(cell => CellKinds.IsDate(cell.Text)))
            .ThenByDescending(row => NamesBothEnds(row, choices, HeadingRank.Standard))
            .FirstOrDefault();
        if (best is null)
        {
            return null;
        }

        // Where the headings of the ends are merged downwards, the lowest row has the most exact headings.
        var index = rows.IndexOf(best);
        while (index + 1 < rows.Count && ContinuesHeader(rows[index + 1], choices))
        {
            index++;
        }

        return new HeaderRow(rows, index, context);
    }

    /// <summary>Whether the row would do as a header.</summary>
    public static bool NamesBothEnds(Row row, ListChoices choices, HeadingRank lowestRank)
    {
        var claims = ClaimsIn(row, choices).Where(heading => heading.Rank <= lowestRank).Select(heading => heading.Claim).ToList();
        return claims.Contains(Column.Pickup) && claims.Contains(Column.Dropoff);
    }

    public static string WhyNotFound(List<Row> rows, ListContext context)
    {
        const int Searched = TaskListLimits.MaxRowsToHeader;
        var cause = $"none of the first {Searched} rows names the columns 'pickup' and 'dropoff' (or 'from' and 'to')";
        if (rows.Take(Searched).MaxBy(row => row.FilledCells.Count()) is not { } fullest)
        {
            return cause;
        }

        var claims = ClaimsIn(fullest, context.Choices).Select(heading => heading.Claim).ToList();
        var absent = new[] { Column.Pickup, Column.Dropoff }.Where(column => !claims.Contains(column));
        var options = string.Join(" and ", absent.Select(column => context.MapColumn("HEADING", column.Name())));
        var cells = Printable.List([.. fullest.FilledCells.Select(cell => cell.Text)]);
        return $"{cause}; if the header is {fullest.Name}, with {cells}, add {options}";
    }

    /// <summary>Whether the row has the same headings in the same places, as at the top of each printed page.</summary>
    public bool IsRepeatedBy(Row row) => Enumerable.Range(0, Math.Max(row.Width, Row.Width))
        .All(position => ColumnChoice.KeyOf(row[position].Text) == ColumnChoice.KeyOf(Row[position].Text));

    private static IEnumerable<Heading> ClaimsIn(Row row, ListChoices choices) => row.Cells.Index()
        .Where(cell => cell.Item.Text.Length is > 0 and <= MaxHeadingLength)
        .Select(cell => Heading.Of(cell.Index, cell.Item.Text, cell.Item.Text, choices.ChoiceFor(cell.Item.Text)));

    private static bool ContinuesHeader(Row row, ListChoices choices) =>
        ClaimsIn(row, choices).Any(heading => heading.Claim == Column.Pickup && row[heading.Position].Has(CellMarks.MergedDown));

    private static bool IsPlain(string heading) => ColumnHeadings.IsPlainDate(heading) || ColumnHeadings.IsPlainTime(heading);

    /// <summary>The heading with the best claim to the pickup or the dropoff. Of equal claims, the fullest column wins.</summary>
    private Heading ChooseEnd(Column end, List<Row> rows, ListContext context)
    {
        var claimants = Headings.Where(heading => heading.Claim == end).OrderBy(heading => heading.Rank);
        if (claimants.ThenByDescending(CountFilledCells).FirstOrDefault() is not { } best)
        {
            var remedy = context.MapColumn("HEADING", end.Name());
            throw new InvalidInputException("header", $"the options leave no column for the {end.Name()}; add {remedy}");
        }

        return best;

        int CountFilledCells(Heading heading) => rows.Skip(Index + 1).Count(row => !row[heading.Position].IsEmpty);
    }

    /// <summary>A heading such as "Due" in the row above says whose "Date" and "Time" stand below it.</summary>
    private string TextAt(int position, Row? above)
    {
        var text = Row[position].Text;
        if (text.Length > MaxHeadingLength)
        {
            return text[..MaxHeadingLength];
        }

        if (above is null || !IsPlain(text))
        {
            return text;
        }

        var isSecondOfPair = position > 0 && above[position].IsEmpty && IsPlain(Row[position - 1].Text);
        var groupPosition = isSecondOfPair ? position - 1 : position;
        var isTitle = groupPosition == 0 && above.FilledCells.Count() == 1;
        var combined = $"{above[groupPosition].Text} {text}".Trim();
        var column = ColumnHeadings.FindStandard(combined) ?? ColumnHeadings.FindUsual(combined);
        var isGrouped = !isTitle && column is not null && !IsPlain(combined);
        return isGrouped ? combined : text;
    }
}
