using System.Text;

namespace Dispatch.Formats.TaskLists.Tables;

/// <summary>A row of a task list.</summary>
/// <remarks>Its cells share one string, since an object for each cell would take many times the file's size in memory.</remarks>
internal sealed class Row
{
    private readonly string texts;
    private readonly int[] textEnds;

    /// <summary>Null if no cell has any.</summary>
    private readonly CellMarks[]? marks;

    /// <summary>NaN for a cell without a number, and null if no cell has one.</summary>
    private readonly double[]? numbers;

    public Row(int number, ReadOnlySpan<Cell> cells, bool isHidden = false)
    {
        Number = number;
        IsHidden = isHidden;
        textEnds = new int[cells.Length];
        var joined = new StringBuilder();
        for (var position = 0; position < cells.Length; position++)
        {
            var cell = cells[position];
            joined.Append(cell.Text);
            textEnds[position] = joined.Length;
            if (cell.Marks != CellMarks.None)
            {
                marks ??= new CellMarks[cells.Length];
                marks[position] = cell.Marks;
            }

            if (cell.Number is { } value)
            {
                numbers ??= [.. Enumerable.Repeat(double.NaN, cells.Length)];
                numbers[position] = value;
            }
        }

        texts = joined.ToString();
    }

    /// <summary>Counted from 1, as a spreadsheet does.</summary>
    public int Number { get; }

    public bool IsHidden { get; }

    /// <summary>What a message calls the row.</summary>
    public string Name => $"row {Number}";

    public int Width => textEnds.Length;

    public int TextLength => texts.Length;

    public bool IsEmpty => texts == "";

    public bool HasMarks => marks is not null;

    public IEnumerable<Cell> Cells => Enumerable.Range(0, Width).Select(position => this[position]);

    public IEnumerable<Cell> FilledCells => Cells.Where(cell => !cell.IsEmpty);

    /// <summary>What the row says, for a message.</summary>
    public string Summary => string.Join(", ", FilledCells.Select(cell => cell.Text));

    /// <returns>An empty cell if the row ends before the position.</returns>
    public Cell this[int position]
    {
        get
        {
            if (position >= Width)
            {
                return Cell.Empty;
            }

            var start = position == 0 ? 0 : textEnds[position - 1];
            var cell = new Cell(texts[start..textEnds[position]], marks?[position] ?? CellMarks.None);
            if (numbers is null || double.IsNaN(numbers[position]))
            {
                return cell;
            }

            return cell with { Number = numbers[position] };
        }
    }
}
