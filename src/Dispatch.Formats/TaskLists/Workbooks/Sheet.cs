using Dispatch.Formats.TaskLists.Tables;

namespace Dispatch.Formats.TaskLists.Workbooks;

/// <summary>What one sheet of a workbook shows.</summary>
internal sealed class Sheet
{
    /// <summary>A row or a column that is smaller than these cannot be read, and counts as hidden.</summary>
    private const double MinRowHeightPoints = 2;
    private const double MinColumnWidthCharacters = 0.5;

    /// <summary>A header and a footer each for the first, the odd and the even pages.</summary>
    private const int MaxMarginTexts = 6;

    private readonly XmlPart xml;
    private readonly CellReader cells;
    private readonly SheetSize size = new();
    private readonly Cell[] rowCells = [.. Enumerable.Repeat(Cell.Empty, TaskListLimits.MaxColumns)];
    private readonly bool[] isColumnHidden = new bool[TaskListLimits.MaxColumns];
    private readonly bool hidesZeros;
    private int rowNumber;

    /// <param name="maxRows">Reading stops after this many filled rows.</param>
    public Sheet(XmlPart xml, CellReader cells, Styles styles, int maxRows)
    {
        this.xml = xml;
        this.cells = cells;
        var merges = new MergedCells();
        while (Rows.Count < maxRows && xml.Next())
        {
            switch (xml.Name)
            {
                case "sheetView" when xml["showZeros"] is not null:
                    hidesZeros = !xml.IsOn("showZeros");
                    break;
                case "col" when xml["min"] is not null:
                    ReadColumns();
                    break;
                case "sheetData":
                    ReadRows(maxRows);
                    break;
                case "mergeCell":
                    merges.Add(xml["ref"] ?? "");
                    break;
                case "cfRule" when xml.Integer("dxfId") is { } style:
                    StrikesByRule |= styles.RuleStrikes(style);
                    break;
                case "strike":
                    // A rule of the newer kind has its style within it.
                    StrikesByRule |= xml.TurnsOn();
                    break;
                case "hyperlink":
                    Hyperlinks.Read(xml);
                    break;
                case "oddHeader" or "oddFooter" or "evenHeader" or "evenFooter" or "firstHeader" or "firstFooter":
                    ReadMarginText();
                    break;
                case "drawing":
                    HasDrawing = true;
                    break;
            }
        }

        merges.ApplyTo(Rows);
    }

    /// <summary>The rows that are not empty.</summary>
    public List<Row> Rows { get; } = [];

    public IReadOnlyCollection<int> HiddenColumns => [.. Enumerable.Range(0, isColumnHidden.Length).Where(i => isColumnHidden[i])];

    /// <summary>Whether conditional formatting strikes cells through. Which cells, only a spreadsheet program can work out.</summary>
    public bool StrikesByRule { get; private set; }

    public bool HasDrawing { get; private set; }

    public Hyperlinks Hyperlinks { get; } = new();

    /// <summary>What is typed in the headers and footers of the printed pages.</summary>
    public List<string> MarginTexts { get; } = [];

    /// <summary>The first row with a filled cell beyond the last column that is read.</summary>
    public int? FirstRowTooWide { get; private set; }

    private void ReadMarginText()
    {
        var text = MarginText.Read(xml);
        if (text != "" && MarginTexts.Count < MaxMarginTexts)
        {
            MarginTexts.Add(text);
        }
    }

    private void ReadColumns()
    {
        var start = Math.Clamp(xml.Integer("min") ?? 1, 1, isColumnHidden.Length + 1) - 1;
        var end = Math.Clamp(xml.Integer("max") ?? 1, start, isColumnHidden.Length);
        var isHidden = xml.IsOn("hidden") || xml.Number("width") < MinColumnWidthCharacters;
        isColumnHidden.AsSpan(start..end).Fill(isHidden);
    }

    private void ReadRows(int maxRows)
    {
        var depth = xml.Depth;
        while (Rows.Count < maxRows && xml.NextWithin(depth))
        {
            if (xml.Name == "row")
            {
                ReadRow();
            }
        }
    }

    private void ReadRow()
    {
        rowNumber = xml.Integer("r") ?? rowNumber + 1;
        if (rowNumber > TaskListLimits.MaxRows)
        {
            throw TaskListLimits.Exceeded(TaskListLimits.MaxRows, "rows", "delete the unused ones");
        }

        var isHidden = xml.IsOn("hidden") || xml.Number("ht") < MinRowHeightPoints;
        var filled = rowCells.AsSpan(0, ReadCells());
        if (filled.IsEmpty)
        {
            return;
        }

        var row = new Row(rowNumber, filled, isHidden);
        filled.Fill(Cell.Empty);
        if (Rows.Count > 0 && Rows[^1].Number >= rowNumber)
        {
            throw new InvalidDataException($"row {rowNumber} is out of order");
        }

        if (!row.IsEmpty)
        {
            size.Add(row);
            Rows.Add(row);
        }
    }

    /// <returns>The row's width, up to its last cell that holds anything.</returns>
    private int ReadCells()
    {
        var width = 0;
        var position = -1;
        var depth = xml.Depth;
        while (xml.NextWithin(depth))
        {
            if (xml.Name != "c")
            {
                continue;
            }

            position = xml["r"] is { } address ? CellAddress.Parse(address).Position : position + 1;
            var cell = cells.Read(xml, hidesZeros, out var formula);
            if (formula is not null)
            {
                Hyperlinks.ReadFormula(new CellAddress(position, rowNumber), formula);
            }

            if (cell.IsEmpty && cell.Number is null)
            {
                continue;
            }

            if (position >= rowCells.Length)
            {
                FirstRowTooWide ??= rowNumber;
                continue;
            }

            Put(cell, position);
            width = Math.Max(width, position + 1);
        }

        return width;
    }

    private void Put(Cell cell, int position)
    {
        if (!rowCells[position].IsEmpty)
        {
            throw new InvalidDataException($"row {rowNumber} has two cells in column {position + 1}");
        }

        // A format can repeat a cell's text.
        if (cell.Text.Length > TaskListLimits.MaxCellLength)
        {
            throw TaskListLimits.CellTooLong();
        }

        rowCells[position] = cell;
    }
}
