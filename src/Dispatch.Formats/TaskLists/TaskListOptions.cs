using System.Globalization;
using System.Text;
using Dispatch.Planning;

namespace Dispatch.Formats.TaskLists;

/// <summary>What a file cannot say about itself.</summary>
public sealed record TaskListOptions
{
    /// <summary>Keeps derived ids apart when two wards list the same trip.</summary>
    public string? Ward { get; init; }

    internal OptionNames Names { get; private init; } = OptionNames.Query;

    internal TimeZoneInfo? TimeZone { get; private init; }

    internal bool? DayFirst { get; private init; }

    internal Encoding? CodePage { get; private init; }

    /// <summary>Reads the options as a user wrote them. An empty one counts as left out.</summary>
    /// <exception cref="InvalidInputException">An option names nothing known.</exception>
    public static TaskListOptions Parse(OptionNames names, string? timeZone = null, string? dateOrder = null, string? codePage = null)
    {
        var faults = new FaultList();
        var options = new TaskListOptions
        {
            Names = names,
            TimeZone = Read(names.TimeZone, timeZone, FindTimeZone, "a time zone such as Europe/Amsterdam or UTC"),
            DayFirst = Read(names.DateOrder, dateOrder, IsDayFirst, "dmy or mdy"),
            CodePage = Read(names.CodePage, codePage, FindCodePage, "a code page such as 1250 or windows-1251"),
        };
        faults.ThrowIfAny();
        return options;

        T? Read<T>(string name, string? text, Func<string, T?> find, string expected)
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
    }

    private static TimeZoneInfo? FindTimeZone(string id) => TimeZoneInfo.TryFindSystemTimeZoneById(id, out var zone) ? zone : null;

    private static bool? IsDayFirst(string order) => order.ToUpperInvariant() switch { "DMY" => true, "MDY" => false, _ => null };

    private static Encoding? FindCodePage(string name) => ushort.TryParse(name, CultureInfo.InvariantCulture, out var number)
        ? CodePagesEncodingProvider.Instance.GetEncoding(number)
        : CodePagesEncodingProvider.Instance.GetEncoding(name);
}

/// <summary>What the user calls each option, so that a message can name the one that settles a doubt.</summary>
public sealed record OptionNames(string TimeZone, string DateOrder, string CodePage)
{
    public static OptionNames Query { get; } = new("timeZone", "dateOrder", "codePage");

    public static OptionNames CommandLine { get; } = new("--time-zone", "--date-order", "--code-page");
}
