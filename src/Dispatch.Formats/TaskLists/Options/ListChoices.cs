using System.Globalization;
using Dispatch.Formats.TaskLists.Vocabulary;
using Dispatch.Planning;
using Dispatch.Planning.Tours;

namespace Dispatch.Formats.TaskLists.Options;

/// <summary>What to do with rows that are hidden or struck through.</summary>
internal enum RowChoice
{
    Refuse,
    Skip,
    Include,
}

/// <summary>How the user settles the columns, priorities, rows and sheets whose meaning a file leaves open.</summary>
internal sealed class ListChoices
{
    private readonly FaultList faults = new();
    private readonly Dictionary<string, ColumnChoice> columnOfKey = [];
    private readonly Dictionary<string, Priority> priorityOfText = [];
    private readonly HashSet<int> ignoredRows = [];

    /// <exception cref="InvalidInputException">An option is malformed, or contradicts another.</exception>
    public ListChoices(OptionNames names, WrittenChoices written)
    {
        Filled(written.MapColumn).ForEach(text => MapColumn(names.MapColumn, text));
        Filled(written.VolatileColumn).ForEach(text => AddColumn(new ColumnChoice(names.VolatileColumn, text, IsVolatile: true)));
        Filled(written.IgnoreColumn).ForEach(text => AddColumn(new ColumnChoice(names.IgnoreColumn, text)));
        Filled(written.MapPriority).ForEach(text => MapPriority(names.MapPriority, text));
        Filled(written.IgnoreRow).ForEach(text => IgnoreRow(names.IgnoreRow, text));
        HiddenRows = ParseRowChoice(names.HiddenRows, written.HiddenRows);
        StruckRows = ParseRowChoice(names.StruckRows, written.StruckRows);
        SheetName = string.IsNullOrWhiteSpace(written.SheetName) ? null : written.SheetName.Trim();
        faults.ThrowIfAny();
    }

    public static ListChoices None { get; } = new(OptionNames.Query, new WrittenChoices());

    public IReadOnlyCollection<ColumnChoice> Columns => columnOfKey.Values;

    public RowChoice HiddenRows { get; }

    public RowChoice StruckRows { get; }

    public string? SheetName { get; }

    /// <param name="name">A column's heading or number.</param>
    public ColumnChoice? ChoiceFor(string name) => columnOfKey.GetValueOrDefault(ColumnChoice.KeyOf(name));

    public bool IgnoresRow(int number) => ignoredRows.Contains(number);

    /// <summary>The priority that the user gives to the text, or else the one that the text usually means.</summary>
    public Priority? FindPriority(string text)
    {
        if (priorityOfText.TryGetValue(Words.Fold(text), out var mapped))
        {
            return mapped;
        }

        return PriorityWords.Find(text);
    }

    private static List<string> Filled(string[]? values) =>
        [.. (values ?? []).Where(value => !string.IsNullOrWhiteSpace(value)).Select(value => value.Trim())];

    /// <summary>Reads <c>TEXT:MEANING</c>, where the meaning is a member of the enum. The text may hold colons of its own.</summary>
    private static (string Text, T Meaning)? SplitMapping<T>(string mapping)
        where T : struct, Enum
    {
        var separator = mapping.LastIndexOfAny([':', '=']);
        if (separator <= 0)
        {
            return null;
        }

        var name = mapping[(separator + 1)..].Trim();
        if (name.All(char.IsAsciiLetter) && Enum.TryParse<T>(name, ignoreCase: true, out var meaning))
        {
            return (mapping[..separator].Trim(), meaning);
        }

        return null;
    }

    private void MapColumn(string option, string text)
    {
        if (SplitMapping<Column>(text) is not { } mapping)
        {
            var columns = string.Join(", ", ColumnKinds.All.Select(column => column.Name()));
            faults.Add(option, $"must be a heading, a colon and one of {columns}, not {Printable.Quote(text)}");
            return;
        }

        AddColumn(new ColumnChoice(option, mapping.Text, mapping.Meaning));
    }

    private void AddColumn(ColumnChoice choice)
    {
        if (!columnOfKey.TryAdd(choice.Key, choice) && columnOfKey[choice.Key].Meaning != choice.Meaning)
        {
            faults.Add(choice.Option, $"{Printable.Quote(choice.Name)} has another meaning in {columnOfKey[choice.Key].Option}; keep one");
        }
    }

    private void MapPriority(string option, string text)
    {
        if (SplitMapping<Priority>(text) is not { } mapping)
        {
            faults.Add(option, $"must be a cell's text, a colon and routine, urgent or stat, not {Printable.Quote(text)}");
            return;
        }

        var key = Words.Fold(mapping.Text);
        if (!priorityOfText.TryAdd(key, mapping.Meaning) && priorityOfText[key] != mapping.Meaning)
        {
            faults.Add(option, $"gives {Printable.Quote(mapping.Text)} two priorities; keep one");
        }
    }

    private void IgnoreRow(string option, string text)
    {
        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number > 0)
        {
            ignoredRows.Add(number);
            return;
        }

        faults.Add(option, $"must be the number of a row, not {Printable.Quote(text)}");
    }

    private RowChoice ParseRowChoice(string option, string? text)
    {
        switch (text?.Trim().ToUpperInvariant())
        {
            case null or "":
                return RowChoice.Refuse;
            case "SKIP":
                return RowChoice.Skip;
            case "INCLUDE":
                return RowChoice.Include;
            default:
                faults.Add(option, $"must be skip or include, not {Printable.Quote(text)}");
                return RowChoice.Refuse;
        }
    }
}
