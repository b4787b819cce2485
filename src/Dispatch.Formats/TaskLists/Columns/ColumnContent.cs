using Dispatch.Formats.TaskLists.Tables;

namespace Dispatch.Formats.TaskLists.Columns;

/// <summary>A filled cell that shows what its column holds.</summary>
internal sealed record CellSample(Row Row, Cell Cell);

/// <summary>The filled cells of one column. Of equal cells only the first is kept, so that each is judged once.</summary>
internal sealed class ColumnContent(List<Row> rows, int position)
{
    private readonly List<CellSample> samples =
    [
        .. rows.Where(row => position < row.Width)
            .Select(row => new CellSample(row, row[position]))
            .Where(sample => !sample.Cell.IsEmpty)
            .DistinctBy(sample => sample.Cell),
    ];

    public IReadOnlyList<CellSample> Samples => samples;

    public bool IsEmpty => samples.Count == 0;

    public bool HasTimeOfDay => Find(CellKinds.HasTimeOfDay) is not null;

    /// <summary>Whether the column has dates, and no time of day.</summary>
    public bool HoldsBareDates => Find(CellKinds.HasDate) is not null && !HasTimeOfDay;

    /// <summary>The first cell whose text passes the test.</summary>
    public CellSample? Find(Func<string, bool> test) => samples.Find(sample => test(sample.Cell.Text));

    /// <summary>Whether each row with a filled cell in the column passes the test.</summary>
    public bool AllRows(Func<Row, Cell, bool> test) => rows.TrueForAll(row => row[position].IsEmpty || test(row, row[position]));
}
