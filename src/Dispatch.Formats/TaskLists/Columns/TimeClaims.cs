using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Formats.TaskLists.Vocabulary;

namespace Dispatch.Formats.TaskLists.Columns;

/// <summary>Corrects what a heading of a time claims, where its cells or its neighbour say more than its words do.</summary>
/// <param name="rows">The rows that list tasks.</param>
internal sealed class TimeClaims(IReadOnlyList<Heading> headings, List<Row> rows)
{
    public List<Heading> CorrectedHeadings() => [.. headings.Select(heading => heading with { Claim = ClaimOf(heading) })];

    private Column? ClaimOf(Heading heading)
    {
        if (heading.IsPlainTime)
        {
            return TimeOfDateToTheLeft(heading) ?? heading.Claim;
        }

        // "Created" over dates without a time of day means what "Order date" does.
        var isUsualRequestTime = heading is { Claim: Column.RequestedAt, Rank: HeadingRank.Usual };
        if (isUsualRequestTime && ContentOf(heading).HoldsBareDates)
        {
            return Column.RequestedDate;
        }

        return heading.Claim;
    }

    /// <summary>In "Due date, Time", the time is the deadline's.</summary>
    private Column? TimeOfDateToTheLeft(Heading time)
    {
        if (time.Position == 0 || BelongsToPlainDate())
        {
            return null;
        }

        var left = headings[time.Position - 1];
        var pair = TimeColumns.All.FirstOrDefault(pair => pair.Date == left.Claim);
        if (pair is null || ContentOf(left).HasTimeOfDay)
        {
            return null;
        }

        var hasOwnTimeColumn = headings.Any(heading => heading.Claim == pair.Time);
        return hasOwnTimeColumn ? null : pair.Time;
    }

    /// <summary>A list's only "Time" goes with its "Date", wherever the two stand.</summary>
    private bool BelongsToPlainDate()
    {
        if (headings.Count(heading => heading.IsPlainTime) > 1)
        {
            return false;
        }

        return headings.Any(heading => heading.Claim == Column.Date && ContentOf(heading).Find(CellKinds.HasDate) is not null);
    }

    private ColumnContent ContentOf(Heading heading) => new(rows, heading.Position);
}
