namespace Dispatch.Formats.TaskLists.Options;

/// <summary>How to read a date such as 03/04/2030.</summary>
internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}
