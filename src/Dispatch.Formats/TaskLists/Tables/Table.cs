namespace Dispatch.Formats.TaskLists.Tables;

/// <summary>The rows of a CSV file or a sheet that are not empty.</summary>
internal sealed record Table(List<Row> Rows)
{
    /// <summary>What parts the cells, so that one too many moves the rest of its row. Null for a sheet.</summary>
    public string? Delimiter { get; init; }

    public IReadOnlyList<MultilineRow> MultilineRows { get; init; } = [];

    /// <summary>The positions of the columns that the sheet hides.</summary>
    public IReadOnlyCollection<int> HiddenColumns { get; init; } = [];

    /// <summary>Null for delimited text.</summary>
    public string? SheetName { get; init; }

    public IReadOnlyList<Annotation> Annotations { get; init; } = [];
}

/// <summary>A row of delimited text in which a quoted cell holds a line break.</summary>
/// <param name="Cells">With any line breaks at their ends.</param>
internal sealed record MultilineRow(int Number, string[] Cells);

/// <summary>A comment on a cell, or a hyperlink behind it.</summary>
/// <param name="Position">The cell's column, counted from 0.</param>
/// <param name="Kind"><c>comment</c> or <c>hyperlink</c>.</param>
internal sealed record Annotation(int RowNumber, int Position, string Kind, string Text);
