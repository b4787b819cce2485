using Dispatch.Planning;

namespace Dispatch.Formats.TaskLists.Tables;

/// <summary>The limits that a task list keeps to, whether it is a CSV file or a workbook.</summary>
internal static class TaskListLimits
{
    public const int MaxBytes = 32 * ByteSize.Megabyte;
    public const int MaxTasks = 200_000;
    public const int MaxColumns = 256;

    /// <summary>As many rows as a sheet of Excel has. Empty rows count too.</summary>
    public const int MaxRows = 1_048_576;

    /// <summary>As many characters as a cell of Excel holds.</summary>
    public const int MaxCellLength = 32_767;

    /// <summary>Comments and hyperlinks together.</summary>
    public const int MaxAnnotations = 500_000;

    /// <summary>The header is among this many filled rows.</summary>
    public const int MaxRowsToHeader = 51;

    /// <summary>Reading a title, the header and one task too many is enough to tell that a list is too long.</summary>
    public const int MaxRowsRead = MaxRowsToHeader + MaxTasks + 1;

    public static InvalidInputException Exceeded(int limit, string things, string remedy) =>
        new("file", $"has more than the limit of {limit} {things}; {remedy}");

    public static InvalidInputException TooManyAnnotations() => Exceeded(MaxAnnotations, "comments and hyperlinks", "split it");

    public static InvalidInputException CellTooLong() => Exceeded(MaxCellLength, "characters in a cell", "shorten it");
}
