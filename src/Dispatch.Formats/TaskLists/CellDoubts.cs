using Dispatch.Formats.TaskLists.Options;
using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Formats.TaskLists.Vocabulary;

namespace Dispatch.Formats.TaskLists;

/// <summary>Refuses a workbook's cell that is to be read, if what it shows is not certainly what it means.</summary>
internal static class CellDoubts
{
    private static readonly (CellMarks Mark, string Cause)[] Always =
    [
        (CellMarks.Error, "is the error of a formula; correct it"),
        (CellMarks.FormulaWithoutValue, "is a formula whose result the file lacks; open the file in a spreadsheet program and save it"),
        (CellMarks.Covered, "lies unseen under a merged cell that says something else; unmerge them"),
        (CellMarks.MergedAcross, "is merged with the cell to its left, which is in another column; unmerge them"),
        (CellMarks.Invisible, "has a format that shows nothing; clear the cell or its format"),
        (CellMarks.PartlyStruck, "is partly struck through; delete what no longer holds"),
    ];

    public static void Check(TaskCell cell, ListContext context)
    {
        foreach (var (mark, cause) in Always)
        {
            if (cell.Content.Has(mark))
            {
                context.Refuse(cell, cause);
            }
        }

        // Unless struck rows are included, a row that is wholly struck through does not get this far.
        if (cell.Content.Has(CellMarks.Struck) && context.Choices.StruckRows != RowChoice.Include)
        {
            var include = context.Names.Spell(context.Names.StruckRows, "include");
            context.Refuse(cell, $"is struck through, and the rest of its row is not; clear it, or add {include} to read it");
        }

        CheckDigits(cell, context);
    }

    /// <summary>Warns of each struck cell that is read, unless the row has had a warning for being struck as a whole.</summary>
    public static void WarnOfStruck(List<TaskCell> cells, ListContext context)
    {
        var struck = cells.FindAll(cell => cell.Content.Has(CellMarks.Struck));
        var areEndsStruck = struck.Exists(cell => cell.Column == Column.Pickup) && struck.Exists(cell => cell.Column == Column.Dropoff);
        if (context.Choices.StruckRows == RowChoice.Include && !areEndsStruck)
        {
            var include = context.Names.Spell(context.Names.StruckRows, "include");
            struck.ForEach(cell => context.Warn(cell, $"is struck through, and is read because of {include}"));
        }
    }

    private static void CheckDigits(TaskCell cell, ListContext context)
    {
        var isSeconds = cell.Column is Column.LoadSeconds or Column.UnloadSeconds;
        var isReadAsText = !isSeconds && cell.Column is not (Column.Load or Column.OrderNumber);
        if (cell.Content.Has(CellMarks.Rounded) && isSeconds)
        {
            context.Warn(cell, "is shown rounded, and is read with all its digits");
        }
        else if (cell.Content.Has(CellMarks.Rounded) && isReadAsText)
        {
            context.Refuse(cell, FormattableString.Invariant($"is a rounded number, which holds {cell.Content.Number}; type it as text"));
        }

        if (!cell.Content.Has(CellMarks.UnknownFormat))
        {
            return;
        }

        if (isReadAsText)
        {
            context.Refuse(cell, "has a format under which it is not certain what it shows; choose a usual one, or type it as text");
        }
        else if (isSeconds)
        {
            context.Refuse(cell, "is what the cell holds, but it shows a time or something else; type the seconds as a plain number");
        }
        else if (cell.Column == Column.Load)
        {
            context.Warn(cell, "is what the cell holds, but its format may show a unit or something else");
        }
    }
}
