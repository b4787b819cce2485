using Dispatch.Formats.TaskLists.Tables;

namespace Dispatch.Formats.TaskLists;

/// <summary>The tasks of a list, and all that its sender should know of how it was read.</summary>
/// <param name="Uncompared">What the file holds that could tell two orders apart, and that no id reflects.</param>
internal sealed record TaskListReading(
    IReadOnlyList<ListedTask> Tasks,
    IReadOnlyList<Interpretation> ReadAs,
    IReadOnlyList<LeftOut> LeftOut,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> Uncompared,
    IReadOnlyList<EarlierId> EarlierIds);
