using System.Globalization;
using System.Xml;
using Dispatch.Formats.TaskLists.Tables;

namespace Dispatch.Formats.TaskLists.Workbooks;

/// <summary>Spells a workbook's dates and times as in ISO 8601, so that the order of day and month is never in doubt.</summary>
/// <remarks>A workbook holds a moment as days since the end of 1899 or the start of 1904, and a time of day as a part of one day.</remarks>
internal sealed class DateCells(bool countsFrom1904)
{
    private const int DaysFrom1900To1904 = 1462;

    /// <summary>Fewer days than this are a time that runs past midnight, and no date.</summary>
    private const int MinDaysOfDate = 366;

    /// <summary>Somewhat before the year 9999, where <see cref="DateTime"/> ends.</summary>
    private const int MaxDays = 2_900_000;

    private const string DateFormat = "yyyy-MM-dd";
    private const string DateAndTimeFormat = "yyyy-MM-dd HH:mm:ss.FFF";

    private static readonly string[] IsoFormats = [DateFormat, "yyyy-MM-ddTHH:mm", "yyyy-MM-ddTHH:mm:ss.FFFFFFF"];

    public Cell Show(double days, CellFormat format)
    {
        var showsDayOrHours = format.ShowsDay || format.ShowsHours;
        if (days is < 0 or > MaxDays || !showsDayOrHours)
        {
            return format.Show(days);
        }

        if (days < MinDaysOfDate && format.ShowsHours)
        {
            return ShowTime(TimeSpan.FromDays(days));
        }

        var daysFrom1900 = countsFrom1904 ? days + DaysFrom1900To1904 : days;
        return ShowMoment(DateTime.FromOADate(daysFrom1900), format);
    }

    /// <summary>Reads a cell that holds its date as ISO 8601 text, as strict workbooks do.</summary>
    public static Cell Show(string iso, CellFormat format)
    {
        if (iso.StartsWith('P'))
        {
            return ShowTime(XmlConvert.ToTimeSpan(iso));
        }

        // Excel writes more decimals than .NET reads.
        const int MaxMomentLength = 27;
        const int MaxTimeLength = 16;
        var hasOffset = iso.EndsWith('Z') || iso.Contains('+') || iso.LastIndexOf('-') > DateFormat.Length;
        if (hasOffset)
        {
            return new Cell(iso);
        }

        var momentText = iso[..Math.Min(iso.Length, MaxMomentLength)];
        if (DateTime.TryParseExact(momentText, IsoFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var moment))
        {
            return ShowIsoMoment(moment, hasTime: iso.Contains('T'), format);
        }

        var timeText = iso[..Math.Min(iso.Length, MaxTimeLength)];
        if (iso.Contains(':') && TimeSpan.TryParse(timeText, CultureInfo.InvariantCulture, out var time))
        {
            return ShowTime(time);
        }

        return new Cell(iso);
    }

    private static Cell ShowIsoMoment(DateTime exact, bool hasTime, CellFormat format)
    {
        var moment = exact.Date + ToMilliseconds(exact.TimeOfDay);
        if (moment.Date == DateTime.FromOADate(0))
        {
            return ShowTime(moment.TimeOfDay);
        }

        if (format.IsOfTime)
        {
            return ShowMoment(moment, format);
        }

        return new Cell(moment.ToString(hasTime ? DateAndTimeFormat : DateFormat, CultureInfo.InvariantCulture));
    }

    private static Cell ShowMoment(DateTime moment, CellFormat format)
    {
        if (!format.ShowsHours)
        {
            var date = new Cell(moment.ToString(DateFormat, CultureInfo.InvariantCulture));
            return moment.TimeOfDay == TimeSpan.Zero ? date : date.With(CellMarks.HidesTime);
        }

        var cell = new Cell(moment.ToString(DateAndTimeFormat, CultureInfo.InvariantCulture));
        return format.ShowsDay ? cell : cell.With(CellMarks.HidesDate);
    }

    /// <summary>The hours run on past midnight, as in 24:30.</summary>
    private static Cell ShowTime(TimeSpan exact)
    {
        var time = ToMilliseconds(exact);
        var minutesAndSeconds = time.ToString(@"mm\:ss\.FFF", CultureInfo.InvariantCulture).TrimEnd('.');
        return new Cell(string.Create(CultureInfo.InvariantCulture, $"{(long)time.TotalHours:00}:{minutesAndSeconds}"));
    }

    private static TimeSpan ToMilliseconds(TimeSpan time) =>
        TimeSpan.FromMilliseconds((long)Math.Round(time.TotalMilliseconds, MidpointRounding.AwayFromZero));
}
