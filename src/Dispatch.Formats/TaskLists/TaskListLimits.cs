namespace Dispatch.Formats.TaskLists;

/// <summary>The limits that a task list keeps to, whether it is a CSV file or a workbook.</summary>
internal static class TaskListLimits
{
    public const int MaxBytes = 32 * ByteSize.Megabyte;
    public const int MaxTasks = 200_000;
    public const int MaxColumns = 256;

    /// <summary>As many rows as a sheet of Excel has. Empty rows count too.</summary>
    public const int MaxRows = 1_048_576;
}
