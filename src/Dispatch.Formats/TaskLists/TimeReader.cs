using System.Globalization;
using Dispatch.Planning;

namespace Dispatch.Formats.TaskLists;

/// <summary>Reads the times of one list into UTC. A time that is in doubt is a fault, and is never guessed.</summary>
/// <param name="dateOrder">Null if neither the user nor any date of the list settles the order.</param>
internal sealed class TimeReader(TaskListOptions options, DateOrder? dateOrder, FaultList faults)
{
    private const int MinYear = 1970;
    private const int MaxYear = 2199;

    private readonly HashSet<string> optionsAskedFor = [];

    /// <param name="dateCell">The row's cell in the date column, which completes a text that has only a time of day.</param>
    /// <returns>Null if the text has a fault.</returns>
    public DateTimeOffset? Read(string field, string text, string dateCell)
    {
        var cell = new Cell(field, text);
        if (TimeText.Split(text) is not { } time)
        {
            Refuse(cell, "is not a date with a time of day, such as 2030-01-31 14:30");
            return null;
        }

        var date = time.Date == "" ? TimeText.DateIn(dateCell) : time.Date;
        if (ReadClockTime(cell, date, time) is not { } clockTime)
        {
            return null;
        }

        if (time.Offset is { } offset)
        {
            return ApplyOffset(cell, clockTime, offset);
        }

        return ApplyTimeZone(cell, clockTime);
    }

    /// <summary>The date and time as a clock on the wall shows them.</summary>
    private DateTime? ReadClockTime(Cell cell, string date, TimeText time)
    {
        if (date == "")
        {
            Refuse(cell, "has no date, and the row has none in a 'date' column");
            return null;
        }

        if (dateOrder is null && DateText.IsAmbiguous(date))
        {
            AskForOption(cell, "may have the day or the month first, and no other date decides it", options.Names.DateOrder, "dmy or mdy");
            return null;
        }

        var isDate = DateText.TryParse(date, dateOrder ?? DateOrder.DayFirst, out var day);
        var isDateInRange = isDate && day.Year is >= MinYear and <= MaxYear;
        if (isDateInRange && time.TryGetTimeOfDay(out var timeOfDay))
        {
            return day.ToDateTime(timeOfDay);
        }

        Refuse(cell, $"is not a real date and time from {MinYear} to {MaxYear}{DateOrderReminder(date)}");
        return null;
    }

    private string DateOrderReminder(string date)
    {
        if (dateOrder is null || !DateText.HasYearLast(date))
        {
            return "";
        }

        var firstPart = dateOrder == DateOrder.DayFirst ? "day" : "month";
        return $", with the {firstPart} first as in the rest of the list";
    }

    private DateTimeOffset? ApplyOffset(Cell cell, DateTime clockTime, string offset)
    {
        if (DateTimeOffset.TryParse($"{clockTime:O}{offset}", CultureInfo.InvariantCulture, out var time))
        {
            return time.ToUniversalTime();
        }

        Refuse(cell, "has an offset that does not exist");
        return null;
    }

    private DateTimeOffset? ApplyTimeZone(Cell cell, DateTime clockTime)
    {
        if (options.TimeZone is not { } zone)
        {
            AskForOption(cell, "is a local time", options.Names.TimeZone, "its time zone, such as Europe/Amsterdam");
            return null;
        }

        if (zone.IsInvalidTime(clockTime))
        {
            Refuse(cell, $"does not exist in {zone.Id}, where the clocks went forward");
            return null;
        }

        if (zone.IsAmbiguousTime(clockTime))
        {
            Refuse(cell, $"happens twice in {zone.Id}; add its offset, such as +01:00");
            return null;
        }

        return new DateTimeOffset(clockTime, zone.GetUtcOffset(clockTime)).ToUniversalTime();
    }

    /// <summary>Setting the option settles every cell with the same doubt, so only the first such cell is reported.</summary>
    private void AskForOption(Cell cell, string doubt, string option, string choices)
    {
        if (optionsAskedFor.Add(option))
        {
            Refuse(cell, $"{doubt}; set {option} to {choices}");
        }
    }

    private void Refuse(Cell cell, string cause) => faults.Add(cell.Field, $"{Printable.Quote(cell.Text)} {cause}");

    /// <summary>The cell that is being read, for messages.</summary>
    private readonly record struct Cell(string Field, string Text);
}
