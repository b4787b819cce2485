using Dispatch.Formats.TaskLists;
using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Service.Storage;

namespace Dispatch.Service.Tasks;

/// <summary>Warns where a list's ids may take two orders for one, or one order for two.</summary>
internal static class ResendWarnings
{
    private const int IdsPerLookUp = 1000;
    private const int MaxRangesNamed = 20;

    /// <summary>The ids that the list's rows would have under fewer options, and that tasks have.</summary>
    public static async Task<List<EarlierId>> FindEarlierTasksAsync(TaskListReading list, FleetStore store)
    {
        List<EarlierId> found = [];
        foreach (var someIds in list.EarlierIds.Chunk(IdsPerLookUp))
        {
            var tasks = await store.FindTasksAsync(store.State, [.. someIds.Select(earlier => earlier.Id).Distinct()]);
            found.AddRange(someIds.Where(earlier => tasks.GetValueOrDefault(earlier.Id) is not null));
        }

        return found;
    }

    public static List<string> OfNewRows(IReadOnlySet<int> newRows, List<EarlierId> earlierTasks)
    {
        const string Cause = "was made from the same row without volatileColumn or sheetName, so the row counts as another; "
            + "if it is the same order, cancel the new task, and send a list with the same options each time";
        var notes = new ListNotes();
        foreach (var earlier in earlierTasks.Where(earlier => newRows.Contains(earlier.Row)).DistinctBy(earlier => earlier.Row))
        {
            notes.Warn($"row {earlier.Row}", earlier.Id, Cause);
        }

        return notes.AllWarnings();
    }

    public static List<string> OfExistingRows(List<ListedTask> existing, TaskListReading list)
    {
        if (existing.Count == 0 || list.Uncompared.Count == 0)
        {
            return [];
        }

        var uncompared = string.Join(", ", list.Uncompared);
        const string Remedy = "To send such a row as a new order, give it a fresh id or, if it has no id, an order number of its own";
        return [$"{NameRows(existing)}: taken as sent before, without comparing {uncompared}. {Remedy}"];
    }

    /// <summary>Such as "rows 2-5, 9".</summary>
    private static string NameRows(List<ListedTask> rows)
    {
        if (rows.Count == 1)
        {
            return $"row {rows[0].Row}";
        }

        // Within a run of rows, each number is equally far from its index.
        var runs = rows.Index().GroupBy(entry => entry.Item.Row - entry.Index, entry => entry.Item.Row).ToList();
        var named = $"rows {string.Join(", ", runs.Take(MaxRangesNamed).Select(NameRun))}";
        if (runs.Count > MaxRangesNamed)
        {
            return $"{named} and {runs.Skip(MaxRangesNamed).Sum(run => run.Count())} more";
        }

        return named;
    }

    private static string NameRun(IGrouping<int, int> run) => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}";
}
