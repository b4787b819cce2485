namespace Dispatch.Formats.TaskLists;

/// <summary>A row of a task list, with its cells trimmed.</summary>
/// <param name="Number">Counted from 1, as a spreadsheet does.</param>
internal sealed record Row(int Number, string[] Cells)
{
    /// <summary>What a message calls the row.</summary>
    public string Name => $"row {Number}";

    public bool IsEmpty => Array.TrueForAll(Cells, cell => cell == "");
}
