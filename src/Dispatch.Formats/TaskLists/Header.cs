using Dispatch.Planning;

namespace Dispatch.Formats.TaskLists;

internal enum Column
{
    Id,
    Pickup,
    Dropoff,
    Load,
    Priority,
    Date,
    RequestedAt,
    ReadyAt,
    Deadline,
    LoadSeconds,
    UnloadSeconds,
}

/// <summary>A row that is not empty, with its cells trimmed.</summary>
internal sealed record Row(int Number, string[] Cells)
{
    public string Name => $"row {Number}";
}

/// <summary>Which cell of a row holds what.</summary>
internal sealed class Header
{
    public const int MostRowsAbove = 50;

    private static readonly Dictionary<string, Column> ByName = new Dictionary<Column, string>
    {
        [Column.Id] = "id taskid",
        [Column.Pickup] = "pickup from origin",
        [Column.Dropoff] = "dropoff to destination",
        [Column.Load] = "load",
        [Column.Priority] = "priority",
        [Column.Date] = "date",
        [Column.RequestedAt] = "requestedat requested release time",
        [Column.ReadyAt] = "readyat ready readytime",
        [Column.Deadline] = "deadline due dueat dueby duedate duetime",
        [Column.LoadSeconds] = "loadseconds",
        [Column.UnloadSeconds] = "unloadseconds",
    }.SelectMany(column => column.Value.Split(' ').Select(name => (name, column.Key))).ToDictionary(StringComparer.OrdinalIgnoreCase);

    private readonly Dictionary<Column, int> positions = [];

    public Header(Row row, FaultList faults)
    {
        foreach (var (position, cell) in row.Cells.Index())
        {
            var column = ColumnOf(cell);
            if (column is { } known && !positions.TryAdd(known, position))
            {
                faults.Add(Field(), $"{Printable.Quote(cell)} means the same as column {positions[known] + 1}; remove or rename one");
            }
            else if (column is null && Enum.GetValues<Column>().Select(NameOf).FirstOrDefault(IsMeant) is { } meant)
            {
                faults.Add(Field(), $"{Printable.Quote(cell)} is not a known column; did you mean '{meant}'?");
            }

            string Field() => $"{row.Name}, column {position + 1}";

            bool IsMeant(string name) => (Spelling.IsSlipOf(cell, name) || Mentions(cell, ByName[name]))
                && !row.Cells.Any(other => ColumnOf(other) == ByName[name]);
        }
    }

    public static string NameOf(Column column) => System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName(column.ToString());

    /// <summary>The first row that names both ends of a trip. What stands above it is a title.</summary>
    public static Row? Find(IEnumerable<Row> rows) => rows.Take(MostRowsAbove + 1).FirstOrDefault(row =>
        row.Cells.Any(cell => ColumnOf(cell) == Column.Pickup) && row.Cells.Any(cell => ColumnOf(cell) == Column.Dropoff));

    public static InvalidInputException Missing() =>
        new("header", $"none of the first {MostRowsAbove + 1} rows names the columns 'pickup' and 'dropoff' (or 'from' and 'to')");

    public string Cell(Row row, Column column) =>
        positions.TryGetValue(column, out var position) && position < row.Cells.Length ? row.Cells[position] : "";

    /// <summary>Ignoring a header such as "Deadline (local)" would send its tasks out at the wrong time.</summary>
    private static bool Mentions(string cell, Column column) => column is Column.ReadyAt or Column.Deadline or Column.Priority
        && cell.Split(' ', '_', '-', '(').Any(word => ColumnOf(word) == column);

    private static Column? ColumnOf(string cell) =>
        ByName.TryGetValue(string.Concat(cell.Where(char.IsLetterOrDigit)), out var column) ? column : null;
}
