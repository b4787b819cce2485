using Dispatch.Formats.TaskLists.Columns;
using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Formats.TaskLists.Times;
using Dispatch.Formats.TaskLists.Vocabulary;

namespace Dispatch.Formats.TaskLists;

/// <summary>The times of one row. Each may stand in one cell, or have its date in another.</summary>
internal sealed class RowTimes
{
    private readonly Row row;
    private readonly Header header;
    private readonly TimeReader reader;
    private readonly ListContext context;
    private readonly TaskCell rowDate;
    private readonly List<string> datesUsed = [];
    private bool isRowDateBorrowed;

    public RowTimes(Row row, Header header, TimeReader reader, ListContext context)
    {
        this.row = row;
        this.header = header;
        this.reader = reader;
        this.context = context;
        rowDate = header.Cell(row, Column.Date);
        var requested = Read(TimeColumns.Requested);
        var ready = Read(TimeColumns.Ready);
        var deadline = Read(TimeColumns.Deadline);
        requested = ApplyRowDate(requested);
        TimeOrder.Check(requested, ready, deadline, context);
        RequestedAt = requested?.Instant;
        ReadyAt = ready?.Instant;
        Deadline = deadline?.Instant;
    }

    public DateTimeOffset? RequestedAt { get; }

    public DateTimeOffset? ReadyAt { get; }

    public DateTimeOffset? Deadline { get; }

    /// <summary>The row's dates that say something which its times do not.</summary>
    public List<TaskCell> UnusedDates { get; } = [];

    private IEnumerable<TaskCell> TimeCells => ColumnKinds.OfTime
        .Where(column => column != Column.Date)
        .Select(column => header.Cell(row, column))
        .Where(cell => !cell.IsEmpty);

    private static bool HasTimeOfDay(TaskCell cell) => CellKinds.HasTimeOfDay(cell.Text);

    private bool IsOrderDate(TaskCell date) => header.Read[date.Column].IsOrderDate && !HasTimeOfDay(date);

    private Moment? Read(TimeColumns columns)
    {
        var time = header.Cell(row, columns.Time);
        var date = header.Cell(row, columns.Date);
        if (time.IsEmpty)
        {
            return date.IsEmpty ? null : ReadLoneDate(date, columns);
        }

        if (date.IsEmpty)
        {
            return Read(time, ownDate: "");
        }

        WarnIfTimeIsHidden(date);
        var moment = Read(time, TimeText.DateIn(date.Text));
        if (moment is not null && !Agrees(date, moment))
        {
            context.Refuse(date, $"does not agree with the {columns.Time.Name()} beside it");
        }

        if (IsOrderDate(date) && !CellKinds.IsTimeWithoutDate(time.Text))
        {
            UnusedDates.Add(date);
        }

        return moment;
    }

    private Moment? ReadLoneDate(TaskCell date, TimeColumns columns)
    {
        // Beside a column for the time of day, 00:00 is only how the date is written.
        var lacksTime = header.Read.ContainsKey(columns.Time) && TimeText.Split(date.Text) is { IsStartOfDate: true };
        if (lacksTime)
        {
            context.Refuse(date, $"has no time of day in its {columns.Time.Name()} column");
            return null;
        }

        return Read(date, ownDate: "");
    }

    private bool Agrees(TaskCell date, Moment moment)
    {
        if (HasTimeOfDay(date))
        {
            return Read(date, ownDate: "")?.Instant == moment.Instant;
        }

        return reader.RepeatsDay(TimeText.DateIn(date.Text), moment.Date);
    }

    /// <param name="ownDate">The date in the column that belongs to this time, or empty.</param>
    private Moment? Read(TaskCell cell, string ownDate)
    {
        var isPartOfDay = cell.Content.Number < 1;
        if (isPartOfDay || TimeText.Split(cell.Text) is not { } time)
        {
            context.Refuse(cell, WhyNoTime(cell));
            return null;
        }

        var (date, source) = FindDate(time, ownDate);
        if (date == "")
        {
            context.Refuse(cell, "has no date, and the row has none in a 'date' column");
            return null;
        }

        WarnOfDoubtfulDate(cell, time, source);
        CheckHiddenDate(cell, date);
        isRowDateBorrowed |= source == DateSource.DateColumn;
        datesUsed.Add(date);
        return reader.Read(cell, date, time) is { } instant ? new Moment(cell, instant, date, source) : null;
    }

    private void WarnOfDoubtfulDate(TaskCell cell, TimeText time, DateSource source)
    {
        if (source == DateSource.OtherTime)
        {
            context.Warn(cell, "has no date, and takes that of the row's other times");
        }
        else if (source == DateSource.DateColumn && IsOrderDate(rowDate))
        {
            context.Warn(cell, "has no date, and takes the day on which the order was placed");
        }
        else if (time.IsStartOfDate)
        {
            context.Warn(cell, "is read as the midnight that starts that day, though it may be meant as a date alone");
        }
    }

    private (string Date, DateSource Source) FindDate(TimeText time, string ownDate)
    {
        if (time.Date != "")
        {
            return (time.Date, DateSource.Own);
        }

        if (ownDate != "")
        {
            return (ownDate, DateSource.Own);
        }

        if (!rowDate.IsEmpty)
        {
            return (TimeText.DateIn(rowDate.Text), DateSource.DateColumn);
        }

        var others = TimeCells.Select(cell => TimeText.DateIn(cell.Text)).Where(date => date != "").Distinct().ToList();
        return (others.Count == 1 ? others[0] : "", DateSource.OtherTime);
    }

    private string WhyNoTime(TaskCell cell)
    {
        if (cell.Content.Has(CellMarks.HidesTime))
        {
            return "shows only a date, though it holds a time of day too; give it a format that shows the time";
        }

        var remedy = cell.Content.Number is null ? "correct it" : "give it a format of time";
        var waiver = context.IgnoreColumn(cell.ColumnName);
        return $"is not a date with a time of day, such as 2030-01-31 14:30; {remedy}, or add {waiver} to leave the column out";
    }

    /// <summary>A cell that shows only its time seems to be on the row's date, or just past its midnight.</summary>
    private void CheckHiddenDate(TaskCell cell, string date)
    {
        if (!cell.Content.Has(CellMarks.HidesDate) || reader.DayOf(TimeText.DateIn(rowDate.Text)) is not { } shownDay)
        {
            return;
        }

        var daysLater = reader.DayOf(date)?.DayNumber - shownDay.DayNumber;
        if (daysLater is not (0 or 1))
        {
            context.Refuse(cell, "shows only its time, and holds another day than the row's date; give it a format that shows the date");
        }
    }

    /// <summary>The date completes the row's other times. Alone, or with a time of day, it says when the task was requested.</summary>
    private Moment? ApplyRowDate(Moment? requested)
    {
        if (rowDate.IsEmpty)
        {
            return requested;
        }

        var onlyLendsItsDay = IsOrderDate(rowDate) || (TimeCells.Any() && !HasTimeOfDay(rowDate));
        if (onlyLendsItsDay)
        {
            WarnIfTimeIsHidden(rowDate);
            LeaveOutRowDateIfUnused();
            return requested;
        }

        var stated = Read(rowDate, ownDate: "");
        if (requested is not null && stated is not null && requested.Instant != stated.Instant)
        {
            var remedy = $"add {context.MapColumn(rowDate.ColumnName, "readyAt")} or {context.IgnoreColumn(rowDate.ColumnName)}";
            context.Refuse(rowDate, $"has another time than the row's requestedAt; correct one, or {remedy}");
        }

        return requested ?? stated;
    }

    private void LeaveOutRowDateIfUnused()
    {
        if (isRowDateBorrowed)
        {
            return;
        }

        // Were it not for other rows, an order date would be a left-out column. The row's id must be the same either way.
        var date = TimeText.DateIn(rowDate.Text);
        if (IsOrderDate(rowDate) || !datesUsed.Exists(used => reader.RepeatsDay(date, used)))
        {
            UnusedDates.Add(rowDate);
            context.Notes.LeaveOut("cell", rowDate.Field, rowDate.Text, "gives its day to none of the row's times");
        }
    }

    private void WarnIfTimeIsHidden(TaskCell date)
    {
        if (date.Content.Has(CellMarks.HidesTime))
        {
            context.Warn(date, "also holds a time of day, which it does not show and which is not read");
        }
    }
}
