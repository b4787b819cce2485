using Dispatch.Formats.TaskLists.Tables;

namespace Dispatch.Formats.TaskLists.Times;

/// <summary>Checks that a task is requested, ready and due in a likely order.</summary>
internal static class TimeOrder
{
    /// <summary>A load that is ready longer than this before its request may be meant for the next day.</summary>
    private static readonly TimeSpan MaxReadyBeforeRequest = TimeSpan.FromHours(2);

    public static void Check(Moment? requested, Moment? ready, Moment? deadline, ListContext context)
    {
        if (deadline is not null && (deadline.Instant < ready?.Instant || deadline.Instant < requested?.Instant))
        {
            context.Refuse(deadline.Cell, "is before the task is requested or ready; if it is on the next day, give its date too");
        }

        if (requested is null || ready is null || ready.Instant >= requested.Instant)
        {
            return;
        }

        var areDatesStated = ready.Source == DateSource.Own && requested.Source != DateSource.OtherTime;
        if (areDatesStated)
        {
            return;
        }

        if (requested.Instant - ready.Instant > MaxReadyBeforeRequest)
        {
            context.Refuse(ready.Cell, "is hours before the task is requested, and may be meant for the next day; give the date of each");
        }
        else
        {
            context.Warn(ready.Cell, "is before the task is requested, and is read as on the same day");
        }
    }
}
