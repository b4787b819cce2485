namespace Dispatch.Formats.TaskLists.Tables;

/// <summary>The rows of a CSV file or a sheet that are not empty.</summary>
internal sealed record Table(List<Row> Rows)
{
    /// <summary>Whether delimiters part the cells, so that one too many moves the rest of its row.</summary>
    public bool IsDelimited { get; init; }

    /// <summary>The positions of the columns that the sheet hides.</summary>
    public IReadOnlyCollection<int> HiddenColumns { get; init; } = [];
}
