using Dispatch.Formats.TaskLists.Tables;

namespace Dispatch.Formats.TaskLists.Workbooks;

/// <summary>The merged cells of a sheet. Each shows what its first cell holds, and counts for every filled row that it spans.</summary>
internal sealed class MergedCells
{
    private const int MaxMerges = 1_000_000;

    private readonly List<Merge> merges = [];

    /// <param name="range">Such as <c>C2:C3</c>.</param>
    public void Add(string range)
    {
        if (merges.Count == MaxMerges)
        {
            throw TaskListLimits.Exceeded(MaxMerges, "merged cells", "split it, or unmerge them");
        }

        var corners = range.Split(':');
        merges.Add(new Merge(CellAddress.Parse(corners[0]), CellAddress.Parse(corners[^1])));
    }

    /// <summary>Replaces each row that a merged cell reaches into.</summary>
    public void ApplyTo(List<Row> rows)
    {
        if (merges.Count == 0 || rows.Count == 0)
        {
            return;
        }

        var size = new SheetSize();
        var waiting = new Queue<Merge>(merges.OrderBy(merge => merge.First.RowNumber));
        var latestInColumn = new Merge?[rows.Max(row => row.Width)];
        for (var i = 0; i < rows.Count; i++)
        {
            var row = rows[i];
            while (waiting.TryPeek(out var next) && next.First.RowNumber <= row.Number)
            {
                Start(waiting.Dequeue(), row, latestInColumn);
            }

            var lastMerged = Array.FindLastIndex(latestInColumn, merge => merge is not null && merge.Reaches(row));
            if (lastMerged >= 0)
            {
                var positions = Enumerable.Range(0, Math.Max(row.Width, lastMerged + 1));
                Cell[] shown = [.. positions.Select(position => Show(row, position, latestInColumn[position]))];
                rows[i] = new Row(row.Number, shown, row.IsHidden);
            }

            size.Add(rows[i]);
        }
    }

    private static void Start(Merge merge, Row row, Merge?[] latestInColumn)
    {
        if (merge.First.RowNumber == row.Number)
        {
            merge.Content = row[merge.First.Position];
        }

        var end = Math.Min(merge.Last.Position + 1, latestInColumn.Length);
        for (var position = merge.First.Position; position < end; position++)
        {
            if (latestInColumn[position] is { } earlier && earlier.Last.RowNumber >= merge.First.RowNumber)
            {
                throw new InvalidDataException($"merged cells overlap in row {merge.First.RowNumber}");
            }

            latestInColumn[position] = merge;
        }
    }

    private static Cell Show(Row row, int position, Merge? merge)
    {
        var own = row[position];
        if (merge is null || !merge.Reaches(row) || merge.First == new CellAddress(position, row.Number))
        {
            return own;
        }

        if (!own.IsEmpty && own.Text != merge.Content.Text)
        {
            return own.With(CellMarks.Covered);
        }

        if (merge.Content.IsEmpty)
        {
            return own;
        }

        if (position == merge.First.Position)
        {
            return merge.Content.With(CellMarks.MergedDown);
        }

        return Cell.Empty.With(CellMarks.MergedAcross);
    }

    /// <summary>A rectangle of cells that shows as one.</summary>
    private sealed record Merge(CellAddress First, CellAddress Last)
    {
        public Cell Content { get; set; } = Cell.Empty;

        public bool Reaches(Row row) => row.Number <= Last.RowNumber;
    }
}
