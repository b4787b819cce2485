using System.Globalization;
using Dispatch.Formats.TaskLists.Options;
using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Formats.TaskLists.Vocabulary;

namespace Dispatch.Formats.TaskLists.Times;

/// <summary>Reads the times of one list into UTC. A time that is in doubt is a fault, and is never guessed.</summary>
internal sealed class TimeReader(DateOrders orders, ListContext context)
{
    private const int MinYear = 1970;
    private const int MaxYear = 2199;

    private static readonly TimeSpan LongPast = TimeSpan.FromDays(1);

    private readonly HashSet<string> optionsAskedFor = [];

    /// <summary>The day that a text names. Null if it names none, or if its order is not settled.</summary>
    public DateOnly? DayOf(string date)
    {
        var text = DateText.Parse(date);
        return OrderOf(text) is { } order ? text.In(order) : null;
    }

    /// <summary>Whether a text names the day of a date that is read. If the text's order is not settled, either order will do.</summary>
    public bool RepeatsDay(string date, string dateRead)
    {
        if (date == dateRead)
        {
            return true;
        }

        var text = DateText.Parse(date);
        DateOrder[] possibleOrders = OrderOf(text) is { } settled ? [settled] : Enum.GetValues<DateOrder>();
        return DayOf(dateRead) is { } day && possibleOrders.Any(order => text.In(order) == day);
    }

    /// <param name="date">The date of the time, which may stand in another cell.</param>
    /// <returns>Null if there is a fault.</returns>
    public DateTimeOffset? Read(TaskCell cell, string date, TimeText time)
    {
        var dateText = DateText.Parse(date);
        var isDateElsewhere = time.Date == "";
        var dateAndTime = isDateElsewhere ? cell with { Content = new Cell($"{date} {cell.Text}") } : cell;
        if (ReadDay(dateAndTime, dateText) is not { } day)
        {
            return null;
        }

        if (time.SinceMidnight() is not { } sinceMidnight)
        {
            context.Refuse(cell, "is not a real time of day");
            return null;
        }

        if (time.MayBeDuration && cell.Column == Column.Deadline)
        {
            context.Warn(cell, "is read as a time of day, and not as a number of hours");
        }

        var clockTime = day.ToDateTime(TimeOnly.MinValue) + sinceMidnight;
        var instant = time.Offset is null ? ApplyTimeZone(cell, clockTime) : ApplyOffset(cell, clockTime, time);
        if (instant is not null && context.Options.Now is { } now)
        {
            WarnIfUnlikely(dateAndTime, instant.Value, dateText, now);
        }

        return instant;
    }

    private DateOrder? OrderOf(DateText date)
    {
        if (date.YearLast is not { } numbers)
        {
            return DateOrder.DayFirst;
        }

        if (orders.Of(numbers) is { } order)
        {
            return order;
        }

        return numbers.IsAmbiguous ? null : DateOrder.DayFirst;
    }

    private DateOnly? ReadDay(TaskCell cell, DateText date)
    {
        if (OrderOf(date) is not { } order)
        {
            AskForOption(cell, "may have the day or the month first, and no other date decides it", context.Names.DateOrder, "dmy or mdy");
            return null;
        }

        if (date.In(order) is not { Year: >= MinYear and <= MaxYear } day)
        {
            context.Refuse(cell, $"is not a real date and time from {MinYear} to {MaxYear}{DateOrderReminder(date)}");
            return null;
        }

        if (date.Weekday is { } weekday && weekday != day.DayOfWeek)
        {
            context.Refuse(cell, $"is said to be on a {weekday}, but {day:O} is a {day.DayOfWeek}");
            return null;
        }

        return day;
    }

    private string DateOrderReminder(DateText date)
    {
        if (date.YearLast is not { } numbers || orders.Of(numbers) is not { } order)
        {
            return "";
        }

        var firstPart = order == DateOrder.DayFirst ? "day" : "month";
        return $", with the {firstPart} first as in the rest of the list";
    }

    private DateTimeOffset? ApplyOffset(TaskCell cell, DateTime clockTime, TimeText text)
    {
        if (!DateTimeOffset.TryParse($"{clockTime:O}{text.Offset}", CultureInfo.InvariantCulture, out var time))
        {
            context.Refuse(cell, "is a span of time, or has an offset that does not exist");
            return null;
        }

        if (text.MayBeSpan && !IsLikelyOffset(time, text))
        {
            context.Refuse(cell, "may be a span of time; give one time, or write an offset as in 2030-01-31T09:00-10:00");
            return null;
        }

        return time.ToUniversalTime();
    }

    private bool IsLikelyOffset(DateTimeOffset time, TimeText text)
    {
        if (context.Options.TimeZone is { } zone)
        {
            return zone.GetUtcOffset(time) == time.Offset;
        }

        var wouldEndBeforeItStarts = -time.Offset <= time.TimeOfDay;
        return text.Date != "" && wouldEndBeforeItStarts;
    }

    private DateTimeOffset? ApplyTimeZone(TaskCell cell, DateTime clockTime)
    {
        if (context.Options.TimeZone is not { } zone)
        {
            AskForOption(cell, "is a local time", context.Names.TimeZone, "its time zone, such as Europe/Amsterdam");
            return null;
        }

        if (zone.IsInvalidTime(clockTime))
        {
            context.Refuse(cell, $"does not exist in {zone.Id}, where the clocks went forward");
            return null;
        }

        if (zone.IsAmbiguousTime(clockTime))
        {
            context.Refuse(cell, $"happens twice in {zone.Id}; add its offset, such as +01:00");
            return null;
        }

        return new DateTimeOffset(clockTime, zone.GetUtcOffset(clockTime)).ToUniversalTime();
    }

    private void WarnIfUnlikely(TaskCell cell, DateTimeOffset instant, DateText date, DateTimeOffset now)
    {
        var distance = (instant - now).Duration();
        var withYearFirst = date.YearLast?.WithYearFirst?.ToDateTime(TimeOnly.FromDateTime(instant.UtcDateTime));
        var isNearerWithYearFirst = withYearFirst is { } other && (other - now.UtcDateTime).Duration() + LongPast < distance;
        if (isNearerWithYearFirst)
        {
            context.Warn(cell, $"is read with the year last, as {instant.Year}; if the year comes first, write all four of its digits");
        }

        if (instant < now - LongPast)
        {
            context.Warn(cell, "is more than a day in the past; check its date");
        }
    }

    /// <summary>Setting the option settles every cell with the same doubt, so only the first such cell is reported.</summary>
    private void AskForOption(TaskCell cell, string doubt, string option, string choices)
    {
        if (optionsAskedFor.Add(option))
        {
            context.Refuse(cell, $"{doubt}; set {option} to {choices}");
        }
    }
}
