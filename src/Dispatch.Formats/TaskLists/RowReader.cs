using Dispatch.Formats.TaskLists.Columns;
using Dispatch.Formats.TaskLists.Places;
using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Formats.TaskLists.Times;
using Dispatch.Formats.TaskLists.Vocabulary;
using Dispatch.Planning;
using Dispatch.Planning.Tours;

namespace Dispatch.Formats.TaskLists;

/// <summary>Turns the rows of one list into tasks. A cell with a fault is recorded and gives a placeholder, so reading goes on.</summary>
internal sealed class RowReader(Header header, PlaceFinder places, TaskIds ids, TimeReader timeReader, ListContext context)
{
    private const int DefaultLoad = 1;

    /// <summary>Where no robot shows what can be carried, a larger quantity is more likely a dose than a load.</summary>
    private const int MaxLikelyLoad = 20;

    private readonly Dictionary<string, Priority> priorityOfText = [];

    public ListedTask Read(Row row)
    {
        if (row.HasMarks)
        {
            CheckMarks(row);
        }

        var pickup = ReadPlace(row, Column.Pickup);
        var dropoff = ReadPlace(row, Column.Dropoff);
        if (pickup is not null && dropoff is not null)
        {
            CheckTrip(row, pickup, dropoff);
        }

        var times = new RowTimes(row, header, timeReader, context);
        var loadCell = header.Cell(row, Column.Load);
        var load = ReadLoad(loadCell);
        var task = new ListedTask(
            row.Number,
            Id: "",
            pickup ?? "",
            dropoff ?? "",
            load ?? DefaultLoad,
            ReadPriority(header.Cell(row, Column.Priority)),
            times.RequestedAt,
            times.ReadyAt,
            times.Deadline,
            ReadSeconds(header.Cell(row, Column.LoadSeconds)),
            ReadSeconds(header.Cell(row, Column.UnloadSeconds)));

        List<TaskCell> unusedCells = [.. times.UnusedDates];
        if (load is null)
        {
            unusedCells.Add(loadCell);
        }

        return task with { Id = ids.IdOf(row, task, unusedCells) };
    }

    private void CheckMarks(Row row)
    {
        var cells = header.Read.Keys.Select(column => header.Cell(row, column)).ToList();
        cells.ForEach(cell => CellDoubts.Check(cell, context));
        CellDoubts.WarnOfStruck(cells, context);
        if (row.Cells.Any(cell => cell.Has(CellMarks.UnknownFormat)))
        {
            context.Notes.NoteUncompared("what an unusual number format shows");
        }

        if (cells.TrueForAll(cell => cell.IsEmpty || cell.Content.Has(CellMarks.MergedDown)))
        {
            context.Notes.Warn(row.Name, row.Summary, "has only merged cells for its task, and is still a task of its own");
        }
    }

    private string? ReadPlace(Row row, Column column)
    {
        var cell = header.Cell(row, column);
        if (places.Find(cell.Text) is { } id)
        {
            return id;
        }

        if (cell.IsEmpty)
        {
            context.Faults.Add(cell.Field, $"is empty; if the row is no task, add {context.IgnoreRow(row)}");
        }
        else
        {
            context.Faults.Add(cell.Field, places.WhyNotFound(cell.Text));
        }

        return null;
    }

    private void CheckTrip(Row row, string pickup, string dropoff)
    {
        if (pickup == dropoff)
        {
            context.Refuse(header.Cell(row, Column.Dropoff), "is also the pickup");
        }
        else if (!places.CanReach(pickup, dropoff))
        {
            context.Refuse(header.Cell(row, Column.Dropoff), $"cannot be reached from {Printable.Quote(pickup)}");
        }
    }

    /// <returns>Null if the cell is filled, and gives no load.</returns>
    private int? ReadLoad(TaskCell cell)
    {
        if (cell.IsEmpty)
        {
            return DefaultLoad;
        }

        // A heading such as "Qty" may also stand over doses, which say nothing of the room that they take.
        if (header.Read[Column.Load].Rank == HeadingRank.Usual)
        {
            return ReadQuantity(cell);
        }

        if (CellKinds.LoadIn(cell.Content) is { } load && !Units.IsOfDose(Units.Of(cell.Content)))
        {
            WarnIfTooLarge(cell, load);
            WarnOfUnit(cell);
            return load;
        }

        if (CellKinds.MayHaveThousandsMark(cell.Content))
        {
            context.Refuse(cell, "may hold a decimal mark or a thousands mark; write it without");
        }

        if (cell.Content.Has(CellMarks.Rounded))
        {
            context.Refuse(cell, FormattableString.Invariant($"is a rounded number, which holds {cell.Content.Number}; correct it"));
        }

        context.Refuse(cell, "is not a whole number of at least 1");
        return null;
    }

    private int? ReadQuantity(TaskCell cell)
    {
        if (CellKinds.NumberIn(cell.Content) == 0)
        {
            context.Refuse(cell, $"is no load; correct or delete the row, or else {HowToSettleQuantity(cell)}");
            return null;
        }

        if (CellKinds.QuantityIn(cell.Content) is not { } load)
        {
            context.Notes.LeaveOut("cell", cell.Field, cell.Text, $"is not certainly a whole number, so the load is {DefaultLoad}");
            return null;
        }

        if (load > context.Options.LargestCapacity)
        {
            context.Refuse(cell, $"is more than any robot carries; {HowToSettleQuantity(cell)}");
        }
        else if (context.Options.LargestCapacity is null && load > MaxLikelyLoad)
        {
            context.Warn(cell, $"is read as the load, and may be more than a robot carries; {HowToSettleQuantity(cell)}");
        }

        return load;
    }

    private string HowToSettleQuantity(TaskCell cell)
    {
        var mapping = context.MapColumn(cell.ColumnName, Column.Load.Name());
        return $"add {context.IgnoreColumn(cell.ColumnName)} if the column is not the load, or {mapping} if it is";
    }

    private void WarnIfTooLarge(TaskCell cell, int load)
    {
        if (load > context.Options.LargestCapacity)
        {
            context.Warn(cell, $"is more than any robot carries; if it is not the load, add {context.IgnoreColumn(cell.ColumnName)}");
        }
    }

    private void WarnOfUnit(TaskCell cell)
    {
        if (Units.Of(cell.Content) != "")
        {
            context.Warn(cell, "is read as the load, without its unit");
            context.Notes.NoteUncompared("the unit of a load");
        }
    }

    private Priority ReadPriority(TaskCell cell)
    {
        if (cell.IsEmpty)
        {
            return Priority.Routine;
        }

        if (priorityOfText.TryGetValue(cell.Text, out var known))
        {
            return known;
        }

        if (context.Choices.FindPriority(cell.Text) is { } priority)
        {
            priorityOfText.Add(cell.Text, priority);
            context.Notes.Interpret(cell.Text, priority.Name());
            return priority;
        }

        var mapping = context.Names.Spell(context.Names.MapPriority, $"{Printable.Excerpt(Words.Tidy(cell.Text))}:urgent");
        context.Refuse(cell, $"is not routine, urgent or stat; say which it is, as in {mapping}");
        return Priority.Routine;
    }

    private double? ReadSeconds(TaskCell cell)
    {
        if (cell.IsEmpty && cell.Content.Number is null)
        {
            return null;
        }

        if (CellKinds.NumberIn(cell.Content) is not (>= 0 and <= Limits.MostHandlingSeconds and { } seconds))
        {
            context.Refuse(cell, $"is not a number of seconds from 0 to {Limits.MostHandlingSeconds}");
            return null;
        }

        var unit = Units.Of(cell.Content);
        if (unit != "" && !Units.IsSeconds(unit))
        {
            context.Refuse(cell, "is not shown in seconds; type the seconds as a plain number");
            return null;
        }

        const int Thousand = 1000;
        if (CellKinds.MayHaveThousandsMark(cell.Content) && seconds is > 0 and <= Limits.MostHandlingSeconds / Thousand)
        {
            context.Warn(cell, "is read with a decimal mark, and not a thousands mark");
        }

        return seconds;
    }
}
