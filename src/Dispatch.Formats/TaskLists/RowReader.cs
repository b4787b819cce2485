using System.Globalization;
using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Formats.TaskLists;

/// <summary>Turns the rows of one list into tasks. A cell with a fault is recorded and gives a placeholder, so reading goes on.</summary>
internal sealed class RowReader(Header header, PlaceFinder places, TimeReader times, string? ward, FaultList faults)
{
    private const int DefaultLoad = 1;

    private static readonly Dictionary<string, Priority> PriorityOfName =
        Enum.GetValues<Priority>().ToDictionary(priority => priority.ToString(), StringComparer.OrdinalIgnoreCase);

    private readonly Dictionary<string, int> rowOfId = [];
    private readonly Dictionary<string, int> countOfFingerprint = [];

    public ListedTask Read(Row row)
    {
        var pickup = ReadPlace(row, Column.Pickup);
        var dropoff = ReadPlace(row, Column.Dropoff);
        if (pickup is not null && dropoff is not null)
        {
            CheckTrip(row, pickup, dropoff);
        }

        var task = new ListedTask(
            row.Number,
            header.Cell(row, Column.Id),
            pickup ?? "",
            dropoff ?? "",
            ReadLoad(row),
            ReadPriority(row),
            ReadTime(row, Column.RequestedAt),
            ReadTime(row, Column.ReadyAt),
            ReadTime(row, Column.Deadline),
            ReadSeconds(row, Column.LoadSeconds),
            ReadSeconds(row, Column.UnloadSeconds));
        if (IsDueBefore(task, task.ReadyAt) || IsDueBefore(task, task.RequestedAt))
        {
            Refuse(row, Column.Deadline, "is before the task is requested or ready; if it is on the next day, give its date too");
        }

        // The date usually completes the row's other times. In a row with no other time, it says when the task was requested.
        var hasNoOtherTime = IsEmpty(row, Column.RequestedAt) && IsEmpty(row, Column.ReadyAt) && IsEmpty(row, Column.Deadline);
        if (hasNoOtherTime)
        {
            task = task with { RequestedAt = ReadTime(row, Column.Date) };
        }

        if (task.Id == "")
        {
            task = task with { Id = MakeId(task) };
        }

        CheckId(row, task.Id);
        return task;
    }

    private static string FieldName(Row row, Column column) => $"{row.Name}, {column.Name()}";

    private static bool IsDueBefore(ListedTask task, DateTimeOffset? time) =>
        task.Deadline is not null && time is not null && task.Deadline.Value < time.Value;

    /// <summary>Takes a point or a comma as the decimal mark.</summary>
    private static bool TryParseNumber(string text, out double number)
    {
        const NumberStyles Unsigned = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(text.Replace(',', '.'), Unsigned, CultureInfo.InvariantCulture, out number);
    }

    private bool IsEmpty(Row row, Column column) => header.Cell(row, column) == "";

    private string? ReadPlace(Row row, Column column) => places.Find(FieldName(row, column), header.Cell(row, column));

    private void CheckTrip(Row row, string pickup, string dropoff)
    {
        if (pickup == dropoff)
        {
            Refuse(row, Column.Dropoff, "is also the pickup");
        }
        else if (!places.CanReach(pickup, dropoff))
        {
            Refuse(row, Column.Dropoff, $"cannot be reached from {Printable.Quote(pickup)}");
        }
    }

    private int ReadLoad(Row row)
    {
        var text = header.Cell(row, Column.Load);
        if (text == "")
        {
            return DefaultLoad;
        }

        if (text.EndsWith(".000", StringComparison.Ordinal) || text.EndsWith(",000", StringComparison.Ordinal))
        {
            Refuse(row, Column.Load, "may hold a decimal mark or a thousands mark; write it without");
            return DefaultLoad;
        }

        var isWhole = TryParseNumber(text, out var load) && double.IsInteger(load);
        if (isWhole && load is >= 1 and <= int.MaxValue)
        {
            return (int)load;
        }

        Refuse(row, Column.Load, "is not a whole number of at least 1");
        return DefaultLoad;
    }

    private Priority ReadPriority(Row row)
    {
        var text = header.Cell(row, Column.Priority);
        if (PriorityOfName.TryGetValue(text, out var priority))
        {
            return priority;
        }

        if (text != "")
        {
            Refuse(row, Column.Priority, "is not routine, urgent or stat");
        }

        return Priority.Routine;
    }

    private double? ReadSeconds(Row row, Column column)
    {
        var text = header.Cell(row, column);
        if (text == "")
        {
            return null;
        }

        if (TryParseNumber(text, out var seconds) && seconds is >= 0 and <= Limits.MostHandlingSeconds)
        {
            return seconds;
        }

        Refuse(row, column, $"is not a number of seconds from 0 to {Limits.MostHandlingSeconds}");
        return null;
    }

    private DateTimeOffset? ReadTime(Row row, Column column)
    {
        var text = header.Cell(row, column);
        if (text == "")
        {
            return null;
        }

        return times.Read(FieldName(row, column), text, dateCell: header.Cell(row, Column.Date));
    }

    /// <summary>A list that is sent again gets the same ids, since an id follows from what its row asks for.</summary>
    private string MakeId(ListedTask task)
    {
        var fingerprint = task.Fingerprint(ward);
        var count = countOfFingerprint.GetValueOrDefault(fingerprint) + 1;
        countOfFingerprint[fingerprint] = count;
        return $"list-{fingerprint}-{count}";
    }

    private void CheckId(Row row, string id)
    {
        if (SiteRules.NameFault(id) is { } cause)
        {
            faults.Add(FieldName(row, Column.Id), cause);
        }
        else if (!rowOfId.TryAdd(id, row.Number))
        {
            Refuse(row, Column.Id, $"is already the id of row {rowOfId[id]}");
        }
    }

    private void Refuse(Row row, Column column, string cause) =>
        faults.Add(FieldName(row, column), $"{Printable.Quote(header.Cell(row, column))} {cause}");
}
