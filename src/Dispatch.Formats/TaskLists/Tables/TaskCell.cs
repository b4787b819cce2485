using Dispatch.Formats.TaskLists.Vocabulary;

namespace Dispatch.Formats.TaskLists.Tables;

/// <summary>A cell whose column has a meaning, with what a message needs to say where it is.</summary>
/// <param name="ColumnName">What an option would call the cell's column.</param>
internal readonly record struct TaskCell(Cell Content, int RowNumber, Column Column, string ColumnName)
{
    public string Text => Content.Text;

    public bool IsEmpty => Content.IsEmpty;

    public string Field => $"row {RowNumber}, {Column.Name()}";
}
