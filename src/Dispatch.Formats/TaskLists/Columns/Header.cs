using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Formats.TaskLists.Vocabulary;

namespace Dispatch.Formats.TaskLists.Columns;

/// <summary>Says which cell of a row holds what.</summary>
/// <param name="LeftOut">The columns that hold something, and that no task takes anything from.</param>
internal sealed record Header(IReadOnlyDictionary<Column, Heading> Read, IReadOnlyList<Heading> LeftOut)
{
    /// <returns>An empty cell if the list lacks the column.</returns>
    public TaskCell Cell(Row row, Column column)
    {
        if (Read.TryGetValue(column, out var heading))
        {
            return new TaskCell(row[heading.Position], row.Number, column, heading.Name);
        }

        return new TaskCell(Tables.Cell.Empty, row.Number, column, "");
    }
}
