using System.Globalization;
using System.Text;
using Dispatch.Formats.TaskLists.Options;
using Dispatch.Planning;

namespace Dispatch.Formats.TaskLists;

/// <summary>What the reader of a task list needs to know, and the file cannot say about itself.</summary>
public sealed record TaskListOptions
{
    /// <summary>The ward that sent the list. It keeps made-up ids apart when two wards list the same trip.</summary>
    public string? Ward { get; init; }

    internal OptionNames Names { get; private init; } = OptionNames.Query;

    internal TimeZoneInfo? TimeZone { get; private init; }

    internal DateOrder? DateOrder { get; private init; }

    internal Encoding? CodePage { get; private init; }

    internal ListChoices Choices { get; private init; } = ListChoices.None;

    /// <summary>The present, against which times are checked. Null for a list of past tasks.</summary>
    internal DateTimeOffset? Now { get; init; }

    /// <summary>The most that any robot carries, if that is known.</summary>
    internal int? LargestCapacity { get; init; }

    /// <summary>The ids of all open tasks. They show that a row may have been sent before with other left-out cells.</summary>
    internal IEnumerable<string> OpenTaskIds { get; init; } = [];

    /// <summary>Reads the options as a user wrote them. An empty option counts as left out.</summary>
    /// <exception cref="InvalidInputException">An option names nothing known.</exception>
    public static TaskListOptions Parse(OptionNames names, string? timeZone = null, string? dateOrder = null, string? codePage = null)
    {
        var faults = new FaultList();
        var options = new TaskListOptions
        {
            Names = names,
            TimeZone = ParseOption(names.TimeZone, timeZone, FindTimeZone, "a time zone such as Europe/Amsterdam or UTC", faults),
            DateOrder = ParseOption(names.DateOrder, dateOrder, FindDateOrder, "dmy or mdy", faults),
            CodePage = ParseOption(names.CodePage, codePage, FindCodePage, "a code page such as 1250 or windows-1251", faults),
        };
        faults.ThrowIfAny();
        return options;
    }

    /// <exception cref="InvalidInputException">An option is malformed, or contradicts another.</exception>
    internal TaskListOptions With(WrittenChoices written) => this with { Choices = new ListChoices(Names, written) };

    private static T? ParseOption<T>(string name, string? text, Func<string, T?> find, string expected, FaultList faults)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            return default;
        }

        var found = find(text.Trim());
        if (found is null)
        {
            faults.Add(name, $"must be {expected}, not {Printable.Quote(text)}");
        }

        return found;
    }

    private static TimeZoneInfo? FindTimeZone(string id) => TimeZoneInfo.TryFindSystemTimeZoneById(id, out var zone) ? zone : null;

    private static DateOrder? FindDateOrder(string name) => name.ToUpperInvariant() switch
    {
        "DMY" => Options.DateOrder.DayFirst,
        "MDY" => Options.DateOrder.MonthFirst,
        _ => null,
    };

    private static Encoding? FindCodePage(string nameOrNumber)
    {
        if (ushort.TryParse(nameOrNumber, CultureInfo.InvariantCulture, out var number))
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(number);
        }

        return CodePagesEncodingProvider.Instance.GetEncoding(nameOrNumber);
    }
}
