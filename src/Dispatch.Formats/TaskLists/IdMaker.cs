using System.Globalization;
using System.Text.RegularExpressions;
using Dispatch.Formats.TaskLists.Columns;
using Dispatch.Formats.TaskLists.Options;
using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Formats.TaskLists.Vocabulary;

namespace Dispatch.Formats.TaskLists;

/// <summary>The options that bear on made-up ids.</summary>
/// <param name="SheetName">Null unless the sender chose a sheet.</param>
/// <param name="VolatilePositions">The columns that do not tell orders apart.</param>
internal sealed record IdOptions(string? SheetName, IReadOnlyList<int> VolatilePositions);

/// <summary>A row that has been read, with all that its id may follow from.</summary>
/// <param name="UnusedCells">The cells of columns that are read, which the task does not reflect.</param>
internal sealed record RowFacts(Row Row, ListedTask Task, List<TaskCell> UnusedCells, IEnumerable<Annotation> Annotations);

/// <summary>Makes up ids for the rows of one list, from all that each row says.</summary>
/// <remarks>
/// An id is a prefix, the hash of the task, the hash of any further cells, and a count of equal rows.
/// So a list that is sent again gets the same ids, and two rows that differ in any cell get different ones.
/// </remarks>
/// <param name="datedTitles">What the titles that name a day say.</param>
internal sealed partial class IdMaker(Header header, List<string> datedTitles, IdOptions options)
{
    private const string DefaultPrefix = "list";
    private const int MaxPrefixLength = 40;

    private readonly Dictionary<string, int> countOfHashes = [];
    private readonly List<TellingColumn> tellingColumns = FindTellingColumns(header, options);
    private readonly List<Heading> orderNumberColumns = FindOrderNumberColumns(header);
    private readonly string titlesHash = ListedTask.Hash(datedTitles);

    public string Make(RowFacts facts, string taskHash)
    {
        var hashes = taskHash;
        var furtherCells = FurtherCells(facts);
        if (furtherCells.Count > 0)
        {
            hashes += $"_{ListedTask.Hash(furtherCells.Order(StringComparer.Ordinal))}";
        }

        var count = countOfHashes.GetValueOrDefault(hashes) + 1;
        countOfHashes[hashes] = count;
        return $"{PrefixOf(facts.Row)}-{hashes}-{count}";
    }

    /// <summary>The columns in which the row has a cell that tells orders apart, though no task takes anything from it.</summary>
    public IEnumerable<TellingColumn> TellingColumnsOf(Row row) => tellingColumns.Where(column => !row[column.Position].IsEmpty);

    /// <summary>An order number counts as a left-out cell does, since other rows decide which of the two it is.</summary>
    private static List<TellingColumn> FindTellingColumns(Header header, IdOptions options)
    {
        var leftOut = header.LeftOut.Where(heading => !options.VolatilePositions.Contains(heading.Position));
        var telling = leftOut.Union(FindOrderNumberColumns(header));
        return [.. telling.Select(heading => new TellingColumn(heading.Position, heading.Name, ColumnChoice.KeyOf(heading.Name)))];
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
            return Words.Tidy(string.Create(CultureInfo.InvariantCulture, $"{cell.Number:R} {Units.Of(cell)}"));
        }

        return Words.Tidy(cell.Text);
    }

    /// <summary>Ids appear in logs, so words without a number, which may name a patient, stay out of them.</summary>
    private static bool IsProse(string text) => text.Contains(' ') && !text.Any(char.IsDigit);

    private static string FitToUrl(string orderNumber)
    {
        var safe = string.Join('-', UnsafeInUrl().Split(orderNumber).Where(part => part != ""));
        return safe[..Math.Min(safe.Length, MaxPrefixLength)];
    }

    /// <summary>An order number leads the id, so that people find their order. It cannot be the id: rows and wards may share one.</summary>
    private string PrefixOf(Row row)
    {
        var orderNumbers = orderNumberColumns.Select(heading => Spell(row[heading.Position])).Where(text => !IsProse(text));
        return orderNumbers.Select(FitToUrl).FirstOrDefault(prefix => prefix != "", DefaultPrefix);
    }

    /// <summary>What tells the row apart from another with the same task.</summary>
    private List<string> FurtherCells(RowFacts facts)
    {
        var annotations = facts.Annotations.Where(annotation => !options.VolatilePositions.Contains(annotation.Position));
        List<string> cells =
        [
            .. TellingColumnsOf(facts.Row).Select(column => $"{column.Label}={Spell(facts.Row[column.Position])}"),
            .. facts.UnusedCells.Select(cell => $"{ColumnChoice.KeyOf(cell.ColumnName)}={Spell(cell.Content)}"),
            .. annotations.Select(annotation => $"{annotation.Kind}:{annotation.Text}"),
        ];

        // The sheets of one workbook are sent one by one, and may list the same trips for different days.
        if (options.SheetName is { } sheet)
        {
            cells.Add($"sheet:{Words.Fold(sheet)}");
        }

        if (datedTitles.Count > 0 && !facts.Task.HasTimes())
        {
            cells.Add($"title:{titlesHash}");
        }

        return cells;
    }

    [GeneratedRegex(@"[^\p{L}\p{Nd}_.-]+")]
    private static partial Regex UnsafeInUrl();

    /// <summary>A column that tells orders apart, though no task takes anything from it.</summary>
    /// <param name="Label">Follows from its heading, so that the order of the columns does not matter.</param>
    internal sealed record TellingColumn(int Position, string Name, string Label);
}
