using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Formats.TaskLists.Vocabulary;
using Dispatch.Planning;

namespace Dispatch.Formats.TaskLists.Columns;

/// <summary>Decides which columns of a list are read, and as what.</summary>
/// <param name="rows">The rows that list tasks.</param>
internal sealed class ColumnChooser(HeaderRow headerRow, Table table, List<Row> rows, ListContext context)
{
    private readonly Dictionary<Column, Heading> read = new() { [Column.Pickup] = headerRow.Pickup, [Column.Dropoff] = headerRow.Dropoff };

    public Header Choose()
    {
        var headings = new TimeClaims(headerRow.Headings, rows).CorrectedHeadings();
        var claimants = headings.Where(heading => heading.Claim is not null).Except(read.Values).ToList();
        foreach (var heading in claimants.OrderBy(heading => heading.Rank).ThenByDescending(IsFilled))
        {
            Consider(heading, heading.Claim!.Value);
        }

        LendOrLeaveOutOrderDate();
        LeaveOutOrderNumberBesideId();
        foreach (var (column, heading) in read.OrderBy(entry => entry.Value.Position))
        {
            ReportReading(heading, column);
        }

        WarnOfUnusedChoices();
        var unread = headings.Except(read.Values).Where(heading => heading.Text != "" || IsFilled(heading)).ToList();
        var hasTimes = read.Any(entry => entry.Key.IsOfTime() && IsFilled(entry.Value));
        var check = new LeftOutColumns(headerRow, read, datesMayBeMeant: !hasTimes || TimeColumns.All.Any(BorrowsDate), context);
        unread.ForEach(heading => check.Check(heading, ContentOf(heading)));
        return new Header(read, unread);
    }

    private static bool IsQuantityOrZero(Cell cell) => CellKinds.QuantityIn(cell) is not null || CellKinds.NumberIn(cell) == 0;

    private ColumnContent ContentOf(Heading heading) => new(rows, heading.Position);

    private bool IsFilled(Heading heading) => rows.Exists(row => !row[heading.Position].IsEmpty);

    private void Consider(Heading heading, Column column)
    {
        if (read.TryGetValue(column, out var holder))
        {
            RefuseIfRival(heading, holder, column);
        }
        else if (heading.Rank != HeadingRank.Usual || HoldsWhatItClaims(heading, column))
        {
            read.Add(column, heading);
        }
    }

    /// <summary>A heading such as "Qty" or "Start" may stand over something else, such as "500 mg" or a place.</summary>
    private bool HoldsWhatItClaims(Heading heading, Column column)
    {
        var content = ContentOf(heading);
        if (content.IsEmpty)
        {
            return true;
        }

        return column switch
        {
            Column.Load => content.Samples.Any(sample => IsQuantityOrZero(sample.Cell)),
            Column.OrderNumber => content.Find(text => CellKinds.IsTime(text) || PriorityWords.Find(text) is not null) is null,
            Column.Date when ColumnHeadings.IsVague(heading.Text) => content.Find(CellKinds.HasDate) is not null,
            _ when column.IsOfTime() => content.Find(text => CellKinds.MayBeTimeUnder(heading.Text, text)) is not null,
            _ => true,
        };
    }

    /// <summary>Of two columns with an equal claim, neither may be picked unasked.</summary>
    private void RefuseIfRival(Heading heading, Heading holder, Column column)
    {
        if (heading.Rank != holder.Rank)
        {
            return;
        }

        // A second column of times or priorities is judged by its cells, as any that is left out.
        var isSecondPlace = column is Column.Pickup or Column.Dropoff && IsFilled(heading);
        if (heading.Rank == HeadingRank.Usual && !isSecondPlace)
        {
            return;
        }

        var remedy = $"add {context.IgnoreColumn(heading.Name)}, or {context.MapColumn(heading.Name, "COLUMN")} with what it holds";
        context.Faults.Add(
            $"{headerRow.Row.Name}, {heading.Place}",
            $"{Printable.Quote(heading.Text)} means the same as {holder.Place}; remove or rename one, or {remedy}");
    }

    /// <summary>An order date without times of day lends its day to the times that have none, or else is left out.</summary>
    private void LendOrLeaveOutOrderDate()
    {
        if (read.GetValueOrDefault(Column.RequestedDate) is not { IsOrderDate: true } orderDate || !ContentOf(orderDate).HoldsBareDates)
        {
            return;
        }

        // As the list's only time it stays, so that each row is refused for lacking a time of day.
        var isOnlyTime = read.Keys.Count(column => column.IsOfTime()) == 1;
        if (isOnlyTime || RequestTimeNeedsOrderDate())
        {
            return;
        }

        read.Remove(Column.RequestedDate);
        if (TimeColumns.All.Any(BorrowsDate))
        {
            read.TryAdd(Column.Date, orderDate);
        }
    }

    private bool RequestTimeNeedsOrderDate()
    {
        var goesWithDateColumn = read.GetValueOrDefault(Column.RequestedAt) is { IsPlainTime: true } && read.ContainsKey(Column.Date);
        return HasTimeWithoutDate(Column.RequestedAt) && !goesWithDateColumn;
    }

    /// <summary>Whether some time in the column takes its day from a column that may be meant for something else.</summary>
    private bool BorrowsDate(TimeColumns pair)
    {
        var hasOwnDateColumn = read.GetValueOrDefault(pair.Date) is { IsOrderDate: false };
        return !hasOwnDateColumn && HasTimeWithoutDate(pair.Time);
    }

    private bool HasTimeWithoutDate(Column column) =>
        read.TryGetValue(column, out var heading) && ContentOf(heading).Find(CellKinds.IsTimeWithoutDate) is not null;

    private void LeaveOutOrderNumberBesideId()
    {
        if (read.TryGetValue(Column.Id, out var id) && rows.TrueForAll(row => !row[id.Position].IsEmpty))
        {
            read.Remove(Column.OrderNumber);
        }
    }

    private void ReportReading(Heading heading, Column column)
    {
        context.Notes.Interpret(heading.Text == "" ? heading.Place : heading.Text, column.Name());
        if (table.HiddenColumns.Contains(heading.Position) && heading.Choice is null && IsFilled(heading))
        {
            var cause = $"is hidden, and is read all the same; to leave it out, add {context.IgnoreColumn(heading.Name)}";
            context.Notes.Warn(heading.Place, heading.Text, cause);
        }

        if (headerRow.Row[heading.Position].Has(CellMarks.Struck | CellMarks.PartlyStruck) && heading.Choice is null)
        {
            var remedy = $"add {context.IgnoreColumn(heading.Name)} or {context.MapColumn(heading.Name, column.Name())}";
            context.Faults.Add($"{headerRow.Row.Name}, {heading.Place}", $"{Printable.Quote(heading.Text)} is struck through; {remedy}");
        }
    }

    private void WarnOfUnusedChoices()
    {
        var used = headerRow.Headings.Select(heading => heading.Choice);
        foreach (var choice in context.Choices.Columns.Except(used))
        {
            context.Notes.Warn(choice!.Option, choice.Name, "is no column of this list");
        }
    }
}
