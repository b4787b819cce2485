using Dispatch.Formats.TaskLists.Tables;

namespace Dispatch.Formats.TaskLists.Times;

/// <summary>Where a time's date stands.</summary>
internal enum DateSource
{
    Own,
    DateColumn,
    OtherTime,
}

/// <summary>A time that has been read, with its date as it is written.</summary>
internal sealed record Moment(TaskCell Cell, DateTimeOffset Instant, string Date, DateSource Source);
