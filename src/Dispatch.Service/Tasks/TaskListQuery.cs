using Dispatch.Formats.TaskLists;
using Dispatch.Formats.TaskLists.Options;
using Dispatch.Service.Requests;
using Microsoft.AspNetCore.Mvc;

namespace Dispatch.Service.Tasks;

/// <summary>The query parameters that say how to read a task list.</summary>
/// <param name="TimeZone">For times without an offset, such as <c>Europe/Amsterdam</c>.</param>
/// <param name="DateOrder"><c>dmy</c> or <c>mdy</c>, where the dates do not decide it.</param>
/// <param name="CodePage">For text that is not Unicode; 1252 by default.</param>
/// <param name="MapColumn">A heading or a column's number, and what it holds, such as <c>Slot:readyAt</c>.</param>
/// <param name="MapPriority">A cell's text and its priority, such as <c>P1:stat</c>.</param>
/// <param name="IgnoreColumn">A heading or a column's number, to leave out.</param>
/// <param name="VolatileColumn">A column to leave out that changes between sendings of one order, such as a status.</param>
/// <param name="IgnoreRow">The number of a row to leave out.</param>
/// <param name="HiddenRows"><c>skip</c> or <c>include</c>, for rows that are hidden or filtered out.</param>
/// <param name="StruckRows"><c>skip</c> or <c>include</c>, for rows that are struck through.</param>
/// <param name="SheetName">The sheet to read, where several list tasks.</param>
internal readonly record struct TaskListQuery(
    [FromQuery(Name = "timeZone")] string? TimeZone,
    [FromQuery(Name = "dateOrder")] string? DateOrder,
    [FromQuery(Name = "codePage")] string? CodePage,
    [FromQuery(Name = "mapColumn")] string[]? MapColumn,
    [FromQuery(Name = "mapPriority")] string[]? MapPriority,
    [FromQuery(Name = "ignoreColumn")] string[]? IgnoreColumn,
    [FromQuery(Name = "volatileColumn")] string[]? VolatileColumn,
    [FromQuery(Name = "ignoreRow")] string[]? IgnoreRow,
    [FromQuery(Name = "hiddenRows")] string? HiddenRows,
    [FromQuery(Name = "struckRows")] string? StruckRows,
    [FromQuery(Name = "sheetName")] string? SheetName)
{
    public TaskListOptions ReadOptions() => Malformed.ReadOrRefuse(ParseOptions);

    private TaskListOptions ParseOptions()
    {
        var written = new WrittenChoices
        {
            MapColumn = MapColumn,
            MapPriority = MapPriority,
            IgnoreColumn = IgnoreColumn,
            VolatileColumn = VolatileColumn,
            IgnoreRow = IgnoreRow,
            HiddenRows = HiddenRows,
            StruckRows = StruckRows,
            SheetName = SheetName,
        };
        return TaskListOptions.Parse(OptionNames.Query, TimeZone, DateOrder, CodePage).With(written);
    }
}
