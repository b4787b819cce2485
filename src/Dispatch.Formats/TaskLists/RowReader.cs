using System.Globalization;
using Dispatch.Planning;
using Dispatch.Planning.Sites;
using Dispatch.Planning.Tours;

namespace Dispatch.Formats.TaskLists;

/// <summary>Turns rows into tasks, and records every fault on the way.</summary>
internal sealed class RowReader(Header header, Places places, TimeReader times, string? ward, FaultList faults)
{
    private static readonly Dictionary<string, Priority> Priorities =
        Enum.GetValues<Priority>().ToDictionary(priority => priority.ToString(), StringComparer.OrdinalIgnoreCase);

    private readonly Dictionary<string, int> rowOfId = [];
    private readonly Dictionary<string, int> repeats = [];

    public ListedTask Read(Row row)
    {
        var (pickup, dropoff) = Trip(row);
        var task = new ListedTask(
            row.Number,
            header.Cell(row, Column.Id),
            pickup,
            dropoff,
            Load(row),
            PriorityOf(row),
            Time(row, Column.RequestedAt),
            Time(row, Column.ReadyAt),
            Time(row, Column.Deadline),
            Seconds(row, Column.LoadSeconds),
            Seconds(row, Column.UnloadSeconds));
        if (task.Deadline < task.ReadyAt || task.Deadline < task.RequestedAt)
        {
            Refuse(row, Column.Deadline, "is before the task is requested or ready; if it is on the next day, give its date too");
        }

        if (header.Cell(row, Column.Date) != "" && header.Cell(row, Column.RequestedAt) + header.Cell(row, Column.ReadyAt) == "")
        {
            // With no other time to complete, the date itself says when the task was requested.
            task = header.Cell(row, Column.Deadline) == "" ? task with { RequestedAt = Time(row, Column.Date) } : task;
        }

        return Identify(row, task);
    }

    private static string Field(Row row, Column column) => $"{row.Name}, {Header.NameOf(column)}";

    private static double? Number(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent,
            CultureInfo.InvariantCulture, out var value) ? value : null;

    private ListedTask Identify(Row row, ListedTask task)
    {
        if (task.Id == "")
        {
            var fingerprint = task.Fingerprint(ward);
            var repeat = repeats[fingerprint] = repeats.GetValueOrDefault(fingerprint) + 1;
            task = task with { Id = $"list-{fingerprint}-{repeat}" };
        }

        if (SiteRules.NameFault(task.Id) is { } cause)
        {
            faults.Add(Field(row, Column.Id), cause);
        }
        else if (!rowOfId.TryAdd(task.Id, row.Number))
        {
            Refuse(row, Column.Id, $"is already the id of row {rowOfId[task.Id]}");
        }

        return task;
    }

    private (string Pickup, string Dropoff) Trip(Row row)
    {
        var pickup = places.Find(Field(row, Column.Pickup), header.Cell(row, Column.Pickup));
        var dropoff = places.Find(Field(row, Column.Dropoff), header.Cell(row, Column.Dropoff));
        if (pickup is not null && dropoff is not null && (pickup == dropoff || !places.Connects(pickup, dropoff)))
        {
            Refuse(row, Column.Dropoff, pickup == dropoff ? "is also the pickup" : $"cannot be reached from {Printable.Quote(pickup)}");
        }

        return (pickup ?? "", dropoff ?? "");
    }

    private int Load(Row row)
    {
        switch (header.Cell(row, Column.Load))
        {
            case "":
                return 1;
            case [.., '.' or ',', '0', '0', '0']:
                Refuse(row, Column.Load, "may hold a decimal mark or a thousands mark; write it without");
                return 1;
            case var text when Number(text) is >= 1 and <= int.MaxValue and var load && double.IsInteger(load):
                return (int)load;
            default:
                Refuse(row, Column.Load, "is not a whole number of at least 1");
                return 1;
        }
    }

    private Priority PriorityOf(Row row)
    {
        var text = header.Cell(row, Column.Priority);
        if (!Priorities.TryGetValue(text, out var priority) && text != "")
        {
            Refuse(row, Column.Priority, "is not routine, urgent or stat");
        }

        return priority;
    }

    private double? Seconds(Row row, Column column)
    {
        var text = header.Cell(row, column);
        if (Number(text) is >= 0 and <= Limits.MostHandlingSeconds and var seconds)
        {
            return seconds;
        }

        if (text != "")
        {
            Refuse(row, column, $"is not a number of seconds from 0 to {Limits.MostHandlingSeconds}");
        }

        return null;
    }

    private DateTimeOffset? Time(Row row, Column column) =>
        header.Cell(row, column) is { Length: > 0 } text ? times.Read(Field(row, column), text, header.Cell(row, Column.Date)) : null;

    private void Refuse(Row row, Column column, string cause) =>
        faults.Add(Field(row, column), $"{Printable.Quote(header.Cell(row, column))} {cause}");
}
