using System.Text.RegularExpressions;
using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Formats.TaskLists.Vocabulary;
using Dispatch.Planning;
using Dispatch.Planning.Tours;

namespace Dispatch.Formats.TaskLists.Columns;

/// <summary>Names each column that is not read, and refuses one whose loss would send a task at the wrong time.</summary>
/// <param name="listHasTimes">Whether any time is read.</param>
internal sealed partial class LeftOutColumns(
    HeaderRow headerRow, IReadOnlyDictionary<Column, Heading> read, bool listHasTimes, ListContext context)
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
            var mapping = context.MapColumn(heading.Name, fault.Meaning);
            var remedy = $"add {mapping} to read it, or {context.IgnoreColumn(heading.Name)} to leave it out";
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

    private static string Example(CellSample sample) => $"such as {Printable.Quote(sample.Cell.Text)} in {sample.Row.Name}";

    private ColumnFault? FaultOf(Heading heading, ColumnContent content)
    {
        if (MeantColumn(heading, content) is { } meant)
        {
            return new ColumnFault($"is not a known column; did you mean '{meant.Name()}'? If so,", meant.Name());
        }

        if (FindTime(heading, content) is { } time)
        {
            var meaning = heading.Claim is { } claim && claim.IsOfTime() ? claim.Name() : "readyAt";
            return new ColumnFault($"holds times or dates, {Example(time)}, and is not read as requestedAt, readyAt or deadline;", meaning);
        }

        if (FindPriority(heading, content) is { } priority)
        {
            return new ColumnFault($"holds priorities, {Example(priority)}, and is not read;", Column.Priority.Name());
        }

        return null;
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
        var words = Words.Fold(heading.Text);
        if (TimeZoneHeading().IsMatch(words))
        {
            return content.Find(text => !text.Equals(context.Options.TimeZone?.Id, StringComparison.OrdinalIgnoreCase));
        }

        if (content.Find(CellKinds.IsTime) is { } time)
        {
            return time;
        }

        if (BirthOrExpiryHeading().IsMatch(words))
        {
            return null;
        }

        var claimsTime = TimeColumns.All.Any(pair => pair.Time == heading.Claim) || TimeHeading().IsMatch(words);
        if (claimsTime)
        {
            return content.Find(MayBeTime);
        }

        // Beside times that are read, a bare date is more likely a fact about the order than a demand.
        if (listHasTimes)
        {
            return null;
        }

        return DateHeading().IsMatch(words) ? content.Find(MayBeTime) : content.Find(CellKinds.IsDate);

        bool MayBeTime(string text) => CellKinds.MayBeTimeUnder(heading.Text, text);
    }

    private CellSample? FindPriority(Heading heading, ColumnContent content)
    {
        var repeatsPriority = read.TryGetValue(Column.Priority, out var priority) && SaysTheSame(content, priority);
        if (content.IsEmpty || repeatsPriority)
        {
            return null;
        }

        if (heading.Claim == Column.Priority || PriorityHeading().IsMatch(Words.Fold(heading.Text)))
        {
            // Beside a column of priorities, such a heading may stand over the reason for them.
            return content.Find(text => priority is null || text.Length <= MaxCodeLength || context.Choices.FindPriority(text) is not null);
        }

        var named = content.Samples.Where(sample => context.Choices.FindPriority(sample.Cell.Text) is not null).ToList();
        if (named.Find(sample => !PriorityWords.IsEveryday(sample.Cell.Text)) is { } unmistakable)
        {
            return unmistakable;
        }

        var isMostlyPriorities = 2 * named.Count >= content.Samples.Count;
        return isMostlyPriorities ? named.Find(sample => PriorityWords.Find(sample.Cell.Text) != Priority.Routine) : null;
    }

    /// <summary>Whether each filled cell names the priority that its row has anyway.</summary>
    private bool SaysTheSame(ColumnContent content, Heading priority) => content.AllRows((row, cell) =>
        context.Choices.FindPriority(cell.Text) is { } named && named == context.Choices.FindPriority(row[priority.Position].Text));

    [GeneratedRegex(@"time(stamp)?\b|\b(due|deadline|eta|when|heure|delai|horaire|wann|wanneer|quand)\b|tijd|zeit|frist|termin\b")]
    private static partial Regex TimeHeading();

    [GeneratedRegex(@"\b(date|day|dag|tag|jour)\b|datum")]
    private static partial Regex DateHeading();

    [GeneratedRegex(@"\A(time ?zone|tz|utc offset|tijdzone|zeitzone|fuseau horaire)\z")]
    private static partial Regex TimeZoneHeading();

    [GeneratedRegex(@"birth|\bborn\b|\bd\.?o\.?b\b|\bgeb|naissance|\bddn\b|\bexp(ir|\b)|use by|houdbaar|verval|verfall|ablauf|perempt")]
    private static partial Regex BirthOrExpiryHeading();

    [GeneratedRegex(@"\bprio(rit|\b)|\burgen|dringlich|\b(spoed|cito|stat|asap|rush|eilt?)\b|\A(emergency|notfall)\W*\z")]
    private static partial Regex PriorityHeading();

    /// <summary>Why a column may not be left out unasked.</summary>
    /// <param name="Cause">Leads up to the remedy.</param>
    /// <param name="Meaning">The column that it most likely is.</param>
    private sealed record ColumnFault(string Cause, string Meaning);
}
