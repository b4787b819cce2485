using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Formats.TaskLists.Vocabulary;
using Dispatch.Planning;
using Dispatch.Planning.Tours;

namespace Dispatch.Formats.TaskLists.Columns;

/// <summary>Names each column that is not read, and refuses one whose loss would send a task at the wrong time.</summary>
/// <param name="datesMayBeMeant">Whether the list has no times, or has one that borrows its date.</param>
internal sealed class LeftOutColumns(
    HeaderRow headerRow, IReadOnlyDictionary<Column, Heading> read, bool datesMayBeMeant, ListContext context)
{
    /// <summary>The longest code or tick that may stand for a priority, such as "P1" or "yes".</summary>
    private const int MaxCodeLength = 4;

    public void Check(Heading heading, ColumnContent content)
    {
        context.Notes.LeaveOut("column", heading.Place, heading.Text, ReasonFor(heading));
        if (heading.IsWaived)
        {
            return;
        }

        if (FaultOf(heading, content) is { } fault)
        {
            var name = heading.Text == "" ? "has no heading, and" : Printable.Quote(heading.Text);
            var remedy = $"add {context.MapColumn(heading.Name, fault.Meaning)} to read it. {HowToLeaveOut(heading)}";
            context.Faults.Add($"{headerRow.Row.Name}, {heading.Place}", $"{name} {fault.Cause} {remedy}");
            return;
        }

        foreach (var (row, cell) in content.Samples)
        {
            if (cell.Has(CellMarks.Struck | CellMarks.PartlyStruck))
            {
                context.Notes.Warn($"{row.Name}, {heading.Place}", cell.Text, "is struck through, but its row is read");
            }
            else if (CellKinds.MayAffectTask(cell.Text))
            {
                context.Notes.Warn($"{row.Name}, {heading.Place}", cell.Text, "may bear on its task, but its column is left out");
            }
            else if (CellKinds.IsShortenedNumber(cell))
            {
                context.Notes.Warn($"{row.Name}, {heading.Place}", cell.Text, "has lost digits, and may no longer tell orders apart");
            }
        }
    }

    private static string ReasonFor(Heading heading)
    {
        if (heading.IsWaived)
        {
            return $"is waived by {heading.Choice!.Option}";
        }

        if (heading.Claim is { } column)
        {
            return $"is not read as {column.Name()}, since another column says that, or its cells do not";
        }

        return heading.Text == "" ? "has no heading" : "is not a known column";
    }

    private static bool IsOnlyEverPriority(string text) => !PriorityWords.IsEveryday(text) && !PriorityWords.IsDepartment(text);

    private static string Example(CellSample sample) => $"such as {Printable.Quote(sample.Cell.Text)} in {sample.Row.Name}";

    private string HowToLeaveOut(Heading heading)
    {
        var asVolatile = context.Names.Spell(context.Names.VolatileColumn, heading.Name);
        return $"To leave it out, add {asVolatile} if it changes with each export, as a time of printing does, "
            + $"or {context.IgnoreColumn(heading.Name)} if a row with another value in it is another order, and so makes a new task";
    }

    private ColumnFault? FaultOf(Heading heading, ColumnContent content)
    {
        if (MeantColumn(heading, content) is { } meant)
        {
            return new ColumnFault($"is not a known column; did you mean '{meant.Name()}'? If so,", meant.Name());
        }

        if (FindTime(heading, content) is { } time)
        {
            var cause = $"holds times or dates, {Example(time)}, and is not read as requestedAt, readyAt or deadline;";
            return new ColumnFault(cause, LikelyTimeColumn(heading, content).Name());
        }

        if (FindPriority(heading, content) is { } priority)
        {
            return new ColumnFault($"holds priorities, {Example(priority)}, and is not read;", Column.Priority.Name());
        }

        return null;
    }

    private Column LikelyTimeColumn(Heading heading, ColumnContent content)
    {
        if (heading.Claim is { } claim && claim.IsOfTime())
        {
            return claim;
        }

        var hasTimeColumn = TimeColumns.All.Any(pair => read.ContainsKey(pair.Time));
        return hasTimeColumn && content.HoldsBareDates ? Column.Date : Column.ReadyAt;
    }

    /// <summary>The absent column that the heading nearly names.</summary>
    private Column? MeantColumn(Heading heading, ColumnContent content)
    {
        if (heading.Claim is not null)
        {
            return null;
        }

        foreach (var column in ColumnKinds.All.Where(IsAbsent))
        {
            if (ColumnHeadings.IsNearMiss(heading.Text, column))
            {
                return column;
            }
        }

        // A short heading is often one letter from another word, so its cells must fit too.
        if (content.IsEmpty || ColumnHeadings.FindMistyped(heading.Text) is not { } meant || !IsAbsent(meant))
        {
            return null;
        }

        var holdsLoads = meant == Column.Load && content.Samples.All(sample => CellKinds.LoadIn(sample.Cell) is not null);
        var holdsTimes = meant.IsOfTime() && content.Find(text => CellKinds.IsTime(text) || CellKinds.IsDate(text)) is not null;
        return holdsLoads || holdsTimes ? meant : null;
    }

    private bool IsAbsent(Column column)
    {
        var dateStandsIn = TimeColumns.All.Any(pair => pair.Time == column && read.ContainsKey(pair.Date));
        return !read.ContainsKey(column) && !dateStandsIn;
    }

    private CellSample? FindTime(Heading heading, ColumnContent content)
    {
        if (HeadingTopics.IsTimeZone(heading.Text))
        {
            return content.Find(text => !text.Equals(context.Options.TimeZone?.Id, StringComparison.OrdinalIgnoreCase));
        }

        if (content.Find(CellKinds.IsTime) is { } time)
        {
            return time;
        }

        if (HeadingTopics.IsBirthOrExpiry(heading.Text))
        {
            return null;
        }

        var claimsTime = TimeColumns.All.Any(pair => pair.Time == heading.Claim) || HeadingTopics.IsTime(heading.Text);
        if (claimsTime)
        {
            return content.Find(MayBeTime);
        }

        // Beside times that have their own dates, a bare date is more likely a fact about the order than a demand.
        var yieldsToDateColumn = heading.IsOrderDate && read.ContainsKey(Column.Date);
        if (!datesMayBeMeant || yieldsToDateColumn)
        {
            return null;
        }

        // Beside the day of the trip, a weekday or a count of days asks for nothing else.
        if (read.GetValueOrDefault(Column.Date) is { IsOrderDate: false })
        {
            return content.Find(HeadingTopics.IsDate(heading.Text) ? CellKinds.HasDate : CellKinds.IsDate);
        }

        return HeadingTopics.IsDate(heading.Text) ? content.Find(MayBeTime) : content.Find(CellKinds.IsDate);

        bool MayBeTime(string text) => CellKinds.MayBeTimeUnder(heading.Text, text);
    }

    private CellSample? FindPriority(Heading heading, ColumnContent content)
    {
        var repeatsPriority = read.TryGetValue(Column.Priority, out var priority) && SaysTheSame(content, priority);
        if (content.IsEmpty || repeatsPriority)
        {
            return null;
        }

        if (heading.Claim == Column.Priority || HeadingTopics.IsPriority(heading.Text))
        {
            // Beside a column of priorities, such a heading may stand over the reason for them.
            return content.Find(text => priority is null || text.Length <= MaxCodeLength || context.Choices.FindPriority(text) is not null);
        }

        var named = content.Samples.Where(sample => context.Choices.FindPriority(sample.Cell.Text) is not null).ToList();
        if (named.Find(sample => IsOnlyEverPriority(sample.Cell.Text)) is { } unmistakable)
        {
            return unmistakable;
        }

        var hasDepartment = named.Exists(sample => PriorityWords.IsDepartment(sample.Cell.Text));
        var otherCount = content.Samples.Count - named.Count;
        var mayListDepartments = otherCount >= named.Count || HeadingTopics.IsDepartment(heading.Text);
        if (otherCount > named.Count || (hasDepartment && mayListDepartments))
        {
            return null;
        }

        return named.Find(sample => PriorityWords.Find(sample.Cell.Text) != Priority.Routine);
    }

    /// <summary>Whether each filled cell names the priority that its row has anyway.</summary>
    private bool SaysTheSame(ColumnContent content, Heading priority) => content.AllRows((row, cell) =>
        context.Choices.FindPriority(cell.Text) is { } named && named == context.Choices.FindPriority(row[priority.Position].Text));

    /// <summary>Why a column may not be left out unasked.</summary>
    /// <param name="Cause">Leads up to the remedy.</param>
    /// <param name="Meaning">The column that it most likely is.</param>
    private sealed record ColumnFault(string Cause, string Meaning);
}
