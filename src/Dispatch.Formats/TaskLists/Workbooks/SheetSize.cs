using Dispatch.Formats.TaskLists.Tables;

namespace Dispatch.Formats.TaskLists.Workbooks;

/// <summary>Bounds what a sheet takes in memory. Shared texts and merged cells let a small file fill a large sheet.</summary>
internal sealed class SheetSize
{
    private const int MaxCells = 20_000_000;
    private const int MaxCharacters = 64_000_000;
    private const string Remedy = "split it, or delete the unused columns";

    private int cells;
    private int characters;

    public void Add(Row row)
    {
        AddText(row.TextLength);
        cells += row.Width;
        if (cells > MaxCells)
        {
            throw TaskListLimits.Exceeded(MaxCells, "cells", Remedy);
        }
    }

    public void AddText(int length)
    {
        characters += length;
        if (characters > MaxCharacters)
        {
            throw TaskListLimits.Exceeded(MaxCharacters, "characters of text", Remedy);
        }
    }
}
