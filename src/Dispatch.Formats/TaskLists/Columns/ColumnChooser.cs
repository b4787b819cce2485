using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Formats.TaskLists.Times;
using Dispatch.Formats.TaskLists.Vocabulary;
using Dispatch.Planning;

namespace Dispatch.Formats.TaskLists.Columns;

/// <summary>Decides which columns of a list are read, and as what.</summary>
/// <param name="rows">The rows that list tasks.</param>
internal sealed class ColumnChooser(HeaderRow headerRow, Table table, List<Row> rows, ListContext context)
{
    private readonly Dictionary<Column, Heading> read = [];

    public Header Choose()
    {
        var claimants = headerRow.Headings.Where(heading => heading.Claim is not null);
        foreach (var heading in claimants.OrderBy(heading => heading.Rank).ThenByDescending(IsFilled))
        {
            Consider(heading, heading.Claim!.Value);
        }

        PairPlainTimeWithDate();
        SettleRequestDate();
        LeaveOutOrderNumberBesideId();
        foreach (var (column, heading) in read.OrderBy(entry => entry.Value.Position))
        {
            Note(heading, column);
        }

        WarnOfUnusedChoices();
        var unread = headerRow.Headings.Except(read.Values).Where(heading => heading.Text != "" || IsFilled(heading)).ToList();
        var hasTimes = read.Any(entry => entry.Key.IsOfTime() && IsFilled(entry.Value));
        var check = new LeftOutColumns(headerRow, read, hasTimes, context);
        unread.ForEach(heading => check.Check(heading, ContentOf(heading)));
        return new Header(read, unread);
    }

    private static bool IsRealDate(string text) => DateText.Parse(TimeText.DateIn(text)).IsReal;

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
            Column.Load => content.Samples.Any(sample => CellKinds.LoadIn(sample.Cell) is not null),
            Column.OrderNumber => content.Find(text => CellKinds.IsTime(text) || PriorityWords.Find(text) is not null) is null,
            Column.Date when ColumnHeadings.IsVague(heading.Text) => content.Find(IsRealDate) is not null,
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

    /// <summary>A "Time" straight after a "Due date" that holds only dates is the time of that date.</summary>
    private void PairPlainTimeWithDate()
    {
        if (PlainTime() is not { } time || read.ContainsKey(Column.Date))
        {
            return;
        }

        foreach (var pair in TimeColumns.All.Where(pair => !read.ContainsKey(pair.Time)))
        {
            var date = read.GetValueOrDefault(pair.Date);
            if (date?.Position == time.Position - 1 && HoldsOnlyDates(date))
            {
                read.Remove(Column.RequestedAt);
                read.Add(pair.Time, time);
                return;
            }
        }
    }

    /// <summary>An "Order date" without a time of day is read only where another time lacks a date.</summary>
    private void SettleRequestDate()
    {
        var hasOtherTimes = read.Keys.Any(column => column.IsOfTime() && column != Column.RequestedDate);
        if (!hasOtherTimes || !read.TryGetValue(Column.RequestedDate, out var date))
        {
            return;
        }

        if (date.Rank != HeadingRank.Usual || !IsFilled(date) || !HoldsOnlyDates(date))
        {
            return;
        }

        read.Remove(Column.RequestedDate);
        var timeGoesWithDate = PlainTime() is not null && read.ContainsKey(Column.Date);
        if (NeedsDate(TimeColumns.Requested) && !timeGoesWithDate)
        {
            read.Add(Column.RequestedDate, date);
        }
        else if (TimeColumns.All.Any(NeedsDate))
        {
            read.TryAdd(Column.Date, date);
        }
    }

    private bool NeedsDate(TimeColumns pair)
    {
        if (read.ContainsKey(pair.Date) || !read.TryGetValue(pair.Time, out var time))
        {
            return false;
        }

        return ContentOf(time).Find(text => TimeText.Split(text) is { Date: "" }) is not null;
    }

    private void LeaveOutOrderNumberBesideId()
    {
        if (read.TryGetValue(Column.Id, out var id) && rows.TrueForAll(row => !row[id.Position].IsEmpty))
        {
            read.Remove(Column.OrderNumber);
        }
    }

    /// <summary>The column that is read as the time of request only because its heading says "time".</summary>
    private Heading? PlainTime()
    {
        var time = read.GetValueOrDefault(Column.RequestedAt);
        return time is { Choice: null } && ColumnHeadings.IsPlainTime(time.Text) ? time : null;
    }

    private bool HoldsOnlyDates(Heading heading) =>
        ContentOf(heading).Find(text => TimeText.Split(text) is { IsStartOfDate: false }) is null;

    private void Note(Heading heading, Column column)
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
