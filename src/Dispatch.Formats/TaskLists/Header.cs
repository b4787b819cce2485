using Dispatch.Planning;

namespace Dispatch.Formats.TaskLists;

/// <summary>The header of a task list, which says which cell of a row holds what.</summary>
internal sealed class Header
{
    private const int MaxRowsSearched = 51;

    private readonly Dictionary<Column, int> positionOf = [];

    /// <summary>Records a fault for each heading that repeats another, or that nearly names a column which the list lacks.</summary>
    public Header(Row row, FaultList faults)
    {
        var absentColumns = Enum.GetValues<Column>().Where(column => !HasHeading(row, column)).ToList();
        foreach (var (position, heading) in row.Cells.Index())
        {
            var field = $"{row.Name}, column {position + 1}";
            if (ColumnNames.Find(heading) is not { } column)
            {
                RefuseNearMiss(heading, absentColumns, field, faults);
            }
            else if (!positionOf.TryAdd(column, position))
            {
                faults.Add(field, $"{Printable.Quote(heading)} means the same as column {positionOf[column] + 1}; remove or rename one");
            }
        }
    }

    /// <summary>The first row that names both ends of a trip. Any rows above it are a title.</summary>
    public static Row? FindRow(IEnumerable<Row> rows) =>
        rows.Take(MaxRowsSearched).FirstOrDefault(row => HasHeading(row, Column.Pickup) && HasHeading(row, Column.Dropoff));

    public static InvalidInputException NotFoundError() =>
        new("header", $"none of the first {MaxRowsSearched} rows names the columns 'pickup' and 'dropoff' (or 'from' and 'to')");

    /// <returns>Empty if the list lacks the column, or the row ends before the column.</returns>
    public string Cell(Row row, Column column)
    {
        if (positionOf.TryGetValue(column, out var position) && position < row.Cells.Length)
        {
            return row.Cells[position];
        }

        return "";
    }

    private static bool HasHeading(Row row, Column column) => row.Cells.Any(heading => ColumnNames.Find(heading) == column);

    private static void RefuseNearMiss(string heading, List<Column> absentColumns, string field, FaultList faults)
    {
        foreach (var column in absentColumns)
        {
            if (ColumnNames.IsNearMiss(heading, column))
            {
                faults.Add(field, $"{Printable.Quote(heading)} is not a known column; did you mean '{column.Name()}'?");
                return;
            }
        }
    }
}
