namespace Dispatch.Formats.TaskLists.Tables;

/// <summary>What a workbook says of a cell beside its text.</summary>
[Flags]
internal enum CellMarks : ushort
{
    None = 0,
    Struck = 1 << 0,
    PartlyStruck = 1 << 1,
    Error = 1 << 2,
    FormulaWithoutValue = 1 << 3,

    /// <summary>The cell's format shows nothing, and its text is what it holds.</summary>
    Invisible = 1 << 4,
    UnknownFormat = 1 << 5,

    /// <summary>The cell shows fewer digits than its number has.</summary>
    Rounded = 1 << 6,

    /// <summary>The text is the date that the cell shows. It also holds a time of day.</summary>
    HidesTime = 1 << 7,

    /// <summary>The text has the date that the cell holds, though it shows only the time of day.</summary>
    HidesDate = 1 << 8,

    /// <summary>The text is that of a cell above, with which this one is merged.</summary>
    MergedDown = 1 << 9,

    /// <summary>The cell is empty, and is merged with a filled one to its left.</summary>
    MergedAcross = 1 << 10,

    /// <summary>The cell has a text of its own, which a merged cell covers.</summary>
    Covered = 1 << 11,
}

/// <summary>A cell of a task list.</summary>
/// <param name="Text">What the cell shows, trimmed. A workbook's dates and times are spelt as in ISO 8601.</param>
/// <param name="Number">What a workbook's cell holds, if that is a number and no date or time.</param>
internal readonly record struct Cell(string Text, CellMarks Marks = CellMarks.None, double? Number = null)
{
    public static Cell Empty { get; } = new("");

    public bool IsEmpty => Text == "";

    /// <summary>Whether the cell has any of the marks.</summary>
    public bool Has(CellMarks marks) => (Marks & marks) != CellMarks.None;

    public Cell With(CellMarks marks) => this with { Marks = Marks | marks };
}
