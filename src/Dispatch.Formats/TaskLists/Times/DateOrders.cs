using Dispatch.Formats.TaskLists.Options;

namespace Dispatch.Formats.TaskLists.Times;

/// <summary>Whether the day or the month comes first in the dates of one list.</summary>
/// <remarks>A date with dots says nothing of those with slashes: who writes 25.03.2030 may have pasted 03/04/2030 from elsewhere.</remarks>
internal sealed class DateOrders
{
    private readonly DateOrder? withDots;
    private readonly DateOrder? withoutDots;

    /// <param name="stated">The order that the user gave, if any.</param>
    /// <param name="dates">Failing that, the first that can be read in one order only decides.</param>
    public DateOrders(DateOrder? stated, IEnumerable<string> dates)
    {
        withDots = stated;
        withoutDots = stated;
        if (stated is not null)
        {
            return;
        }

        foreach (var date in dates.Distinct().Select(text => DateText.Parse(text).YearLast).OfType<YearLastDate>())
        {
            if (date.HasDots)
            {
                withDots ??= date.OnlyOrder;
            }
            else
            {
                withoutDots ??= date.OnlyOrder;
            }
        }

        // Where dates are written with dots, the day comes first.
        if (withoutDots != DateOrder.MonthFirst)
        {
            withDots ??= DateOrder.DayFirst;
        }
    }

    /// <returns>Null if nothing settles it.</returns>
    public DateOrder? Of(YearLastDate date) => date.HasDots ? withDots : withoutDots;
}
