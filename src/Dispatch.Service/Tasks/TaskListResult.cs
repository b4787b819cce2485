using Dispatch.Formats.TaskLists.Tables;

namespace Dispatch.Service.Tasks;

/// <summary>What became of a task list.</summary>
/// <param name="Created">The tasks that were made, or that would be.</param>
/// <param name="Existing">The rows that had been sent before.</param>
/// <param name="ExistingRows">The first 1,000 of those rows.</param>
/// <param name="ReadAs">What the list's own headings and priorities were taken to mean.</param>
/// <param name="LeftOut">The columns, rows, comments, hyperlinks and sheets that no task takes anything from.</param>
/// <param name="Warnings">What was read, but may not be what was meant.</param>
internal sealed record TaskListResult(
    bool DryRun,
    int Created,
    int Existing,
    IReadOnlyList<ExistingRow> ExistingRows,
    IReadOnlyList<Interpretation> ReadAs,
    IReadOnlyList<LeftOut> LeftOut,
    IReadOnlyList<string> Warnings);

/// <summary>A row of a task list that had been sent before.</summary>
/// <param name="Row">The row's number, counted from 1 as a spreadsheet does.</param>
/// <param name="Id">The task that it was taken for.</param>
internal sealed record ExistingRow(int Row, string Id);
