using System.Globalization;
using System.Text.RegularExpressions;
using Dispatch.Formats.TaskLists.Columns;
using Dispatch.Formats.TaskLists.Options;
using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Formats.TaskLists.Vocabulary;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.TaskLists;

/// <summary>Gives each row of one list its id. Without one of its own, the id follows from all that the row says.</summary>
/// <remarks>
/// A made-up id is a prefix, the hash of the task, the hash of any further cells, and a count of equal rows.
/// So a list that is sent again gets the same ids, and two rows that differ in any cell get different ones.
/// </remarks>
/// <param name="datedTitles">What the titles that name a day say.</param>
internal sealed partial class TaskIds(Header header, List<string> datedTitles, ListContext context)
{
    private const string DefaultPrefix = "list";
    private const int MaxPrefixLength = 40;

    private readonly Dictionary<string, int> rowOfId = [];
    private readonly Dictionary<string, int> countOfHashes = [];
    private readonly List<MadeUpId> madeUpIds = [];
    private readonly List<TellingColumn> tellingColumns = FindTellingColumns(header);
    private readonly List<Heading> orderNumberColumns = FindOrderNumberColumns(header);
    private readonly string titlesHash = ListedTask.Hash(datedTitles);

    /// <param name="unusedCells">The cells of columns that are read, which this task does not reflect.</param>
    public string IdOf(Row row, ListedTask task, List<TaskCell> unusedCells)
    {
        var cell = header.Cell(row, Column.Id);
        RefuseIfShortened(cell);
        RefuseIfShortened(header.Cell(row, Column.OrderNumber));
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

    /// <summary>Warns of each new row whose task is open under another made-up id. Call it once every row has its id.</summary>
    public void WarnOfLikelyRepeats()
    {
        if (madeUpIds.Count == 0)
        {
            return;
        }

        HashSet<string> openInList = [];
        Dictionary<string, string> otherIdOfTaskHash = [];
        foreach (var openId in context.Options.OpenTaskIds)
        {
            if (rowOfId.ContainsKey(openId))
            {
                openInList.Add(openId);
            }
            else if (EndOfMadeUpId().Match(openId) is { Success: true } match)
            {
                otherIdOfTaskHash.TryAdd(match.Groups["task"].Value, openId);
            }
        }

        var cause = "is an open task that asks for the same, yet the row counts as another, since a left-out cell, the title or the sheet "
            + $"differs; if it is the same order, cancel one, and always name the columns that change in {context.Names.VolatileColumn}";
        foreach (var made in madeUpIds.Where(made => !openInList.Contains(made.Id)))
        {
            if (otherIdOfTaskHash.TryGetValue(made.TaskHash, out var otherId))
            {
                context.Notes.Warn(made.Row.Name, otherId, cause);
            }
        }
    }

    /// <summary>An order number counts as a left-out cell does, since other rows decide which of the two it is.</summary>
    private static List<TellingColumn> FindTellingColumns(Header header)
    {
        var leftOut = header.LeftOut.Where(heading => heading.Choice is not { IsVolatile: true });
        var telling = leftOut.Union(FindOrderNumberColumns(header));
        return [.. telling.Select(heading => new TellingColumn(heading.Position, ColumnChoice.KeyOf(heading.Name)))];
    }

    private static List<Heading> FindOrderNumberColumns(Header header)
    {
        var claimants = header.Read.Values.Concat(header.LeftOut).Where(heading => heading.Claim == Column.OrderNumber);
        return [.. claimants.OrderBy(heading => heading.Rank).ThenBy(heading => ColumnChoice.KeyOf(heading.Name), StringComparer.Ordinal)];
    }

    private static string Spell(Cell cell)
    {
        if (cell.Has(CellMarks.Rounded))
        {
            return string.Create(CultureInfo.InvariantCulture, $"{cell.Number:R}");
        }

        return Words.Tidy(cell.Text);
    }

    private void RefuseIfShortened(TaskCell cell)
    {
        if (CellKinds.IsShortenedNumber(cell.Content))
        {
            context.Refuse(cell, "is a long number that a spreadsheet has shortened; export the list again with the column as text");
        }
    }

    /// <summary>An order number leads the id, so that people find their order. It cannot be the id: rows and wards may share one.</summary>
    private string PrefixOf(Row row)
    {
        var orderNumbers = orderNumberColumns.Select(heading => Spell(row[heading.Position]));
        return orderNumbers.FirstOrDefault(FitsInUrl, DefaultPrefix);

        static bool FitsInUrl(string text) =>
            text.Length is > 0 and <= MaxPrefixLength && text.All(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_' or '.');
    }

    private string MakeId(Row row, ListedTask task, List<TaskCell> unusedCells)
    {
        var taskHash = task.Fingerprint(context.Options.Ward);
        var hashes = taskHash;
        var furtherCells = FurtherCells(row, task, unusedCells);
        if (furtherCells.Count > 0)
        {
            hashes += $"_{ListedTask.Hash(furtherCells.Order(StringComparer.Ordinal))}";
        }

        var count = countOfHashes.GetValueOrDefault(hashes) + 1;
        countOfHashes[hashes] = count;
        var id = $"{PrefixOf(row)}-{hashes}-{count}";
        madeUpIds.Add(new MadeUpId(row, id, taskHash));
        return id;
    }

    /// <summary>What tells the row apart from another with the same task.</summary>
    private List<string> FurtherCells(Row row, ListedTask task, List<TaskCell> unusedCells)
    {
        var filledColumns = tellingColumns.Where(column => !row[column.Position].IsEmpty);
        List<string> cells =
        [
            .. filledColumns.Select(column => $"{column.Label}={Spell(row[column.Position])}"),
            .. unusedCells.Select(cell => $"{ColumnChoice.KeyOf(cell.ColumnName)}={Spell(cell.Content)}"),
        ];

        // The sheets of one workbook are sent one by one, and may list the same trips for different days.
        if (context.Choices.SheetName is { } sheet)
        {
            cells.Add($"sheet:{Words.Fold(sheet)}");
        }

        if (datedTitles.Count > 0 && !task.HasTimes())
        {
            cells.Add($"title:{titlesHash}");
        }

        return cells;
    }

    [GeneratedRegex(@"-(?<task>[0-9a-f]{20})(_[0-9a-f]{20})?-[0-9]+\z", RegexOptions.ExplicitCapture | RegexOptions.RightToLeft)]
    private static partial Regex EndOfMadeUpId();

    /// <summary>A column that tells orders apart, though no task takes anything from it.</summary>
    /// <param name="Label">Follows from its heading, so that the order of the columns does not matter.</param>
    private sealed record TellingColumn(int Position, string Label);

    private sealed record MadeUpId(Row Row, string Id, string TaskHash);
}
