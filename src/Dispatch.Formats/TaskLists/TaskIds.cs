using System.Globalization;
using Dispatch.Formats.TaskLists.Columns;
using Dispatch.Formats.TaskLists.Options;
using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Formats.TaskLists.Vocabulary;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.TaskLists;

/// <summary>Gives each row of one list its id. Without one of its own, the id follows from all that the row says.</summary>
/// <remarks>So a list that is sent again gets the same ids, and two rows that differ in any cell get different ones.</remarks>
internal sealed class TaskIds(Header header, ListContext context)
{
    private const string DefaultPrefix = "list";
    private const int MaxPrefixLength = 40;

    private readonly Dictionary<string, int> rowOfId = [];
    private readonly Dictionary<string, int> countOfFingerprint = [];
    private readonly List<TellingColumn> tellingColumns = FindTellingColumns(header);

    /// <param name="unusedCells">The cells of columns that are read, which this task does not reflect.</param>
    public string IdOf(Row row, ListedTask task, List<TaskCell> unusedCells)
    {
        var cell = header.Cell(row, Column.Id);
        var id = cell.IsEmpty ? MakeId(row, task, unusedCells) : cell.Text;
        if (SiteRules.NameFault(id) is { } cause)
        {
            context.Faults.Add(cell.Field, cause);
        }
        else if (!rowOfId.TryAdd(id, row.Number))
        {
            var mapping = context.MapColumn(cell.ColumnName, Column.OrderNumber.Name());
            context.Refuse(cell, $"is already the id of row {rowOfId[id]}; if it names an order of several rows, add {mapping}");
        }

        return id;
    }

    private static List<TellingColumn> FindTellingColumns(Header header)
    {
        var telling = header.LeftOut.Where(heading => heading.Choice is not { IsVolatile: true });
        return [.. telling.Select(heading => new TellingColumn(heading.Position, ColumnChoice.KeyOf(heading.Name)))];
    }

    private static string Spell(Cell cell)
    {
        if (cell.Has(CellMarks.Rounded))
        {
            return string.Create(CultureInfo.InvariantCulture, $"{cell.Number:R}");
        }

        return Words.Tidy(cell.Text);
    }

    /// <summary>An order number leads the id, so that people find their order. It cannot be the id: rows and wards may share one.</summary>
    private static string PrefixOf(string orderNumber)
    {
        var fitsInUrl = orderNumber.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_' or '.');
        return fitsInUrl && orderNumber.Length is > 0 and <= MaxPrefixLength ? orderNumber : DefaultPrefix;
    }

    private string MakeId(Row row, ListedTask task, List<TaskCell> unusedCells)
    {
        var orderNumber = Spell(header.Cell(row, Column.OrderNumber).Content);
        var filledColumns = tellingColumns.Where(column => !row[column.Position].IsEmpty);
        List<string> otherCells =
        [
            .. filledColumns.Select(column => $"{column.Label}={Spell(row[column.Position])}"),
            .. unusedCells.Select(cell => $"{ColumnChoice.KeyOf(cell.ColumnName)}={Spell(cell.Content)}"),
        ];
        if (orderNumber != "")
        {
            otherCells.Add($"{Column.OrderNumber.Name()}:{orderNumber}");
        }

        // The sheets of one workbook are sent one by one, and may list the same trips for different days.
        if (context.Choices.SheetName is { } sheet)
        {
            otherCells.Add($"sheet:{Words.Fold(sheet)}");
        }

        var fingerprint = task.Fingerprint(context.Options.Ward, otherCells);
        var count = countOfFingerprint.GetValueOrDefault(fingerprint) + 1;
        countOfFingerprint[fingerprint] = count;
        var id = $"{PrefixOf(orderNumber)}-{fingerprint}-{count}";
        if (otherCells.Count > 0)
        {
            WarnIfSentWithoutOtherCells(row, task, id);
        }

        return id;
    }

    private void WarnIfSentWithoutOtherCells(Row row, ListedTask task, string id)
    {
        if (context.Options.IsOpenTask is not { } isOpenTask || isOpenTask(id))
        {
            return;
        }

        var plainId = $"{DefaultPrefix}-{task.Fingerprint(context.Options.Ward, [])}-1";
        if (isOpenTask(plainId))
        {
            var remedy = $"if it is the same order, name the row's further columns in {context.Names.VolatileColumn}";
            context.Notes.Warn(row.Name, plainId, $"is an open task that asks for the same, yet the row counts as another; {remedy}");
        }
    }

    /// <summary>A left-out column that tells orders apart.</summary>
    /// <param name="Label">Follows from its heading, so that the order of the columns does not matter.</param>
    private sealed record TellingColumn(int Position, string Label);
}
