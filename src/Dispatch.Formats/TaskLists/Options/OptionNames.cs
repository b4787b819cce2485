using Dispatch.Planning;

namespace Dispatch.Formats.TaskLists;

/// <summary>What the user calls each of the <see cref="TaskListOptions"/>, so that a message can say which option to set.</summary>
public sealed record OptionNames(string TimeZone, string DateOrder, string CodePage)
{
    private const string FlagPrefix = "--";

    public static OptionNames Query { get; } = new("timeZone", "dateOrder", "codePage");

    public static OptionNames CommandLine { get; } = new("--time-zone", "--date-order", "--code-page");

    internal string MapColumn => Choose("mapColumn", "--map-column");

    internal string MapPriority => Choose("mapPriority", "--map-priority");

    internal string IgnoreColumn => Choose("ignoreColumn", "--ignore-column");

    internal string VolatileColumn => Choose("volatileColumn", "--volatile-column");

    internal string IgnoreRow => Choose("ignoreRow", "--ignore-row");

    internal string HiddenRows => Choose("hiddenRows", "--hidden-rows");

    internal string StruckRows => Choose("struckRows", "--struck-rows");

    internal string SheetName => Choose("sheetName", "--sheet-name");

    private bool AreFlags => TimeZone.StartsWith(FlagPrefix, StringComparison.Ordinal);

    /// <summary>The option with a value, as it can be pasted into a URL or a shell.</summary>
    internal string Spell(string option, string value)
    {
        if (!AreFlags)
        {
            return $"{option}={Uri.EscapeDataString(value).Replace("%3A", ":", StringComparison.Ordinal)}";
        }

        if (value.All(letter => char.IsLetterOrDigit(letter) || letter == ':'))
        {
            return $"{option} {value}";
        }

        return $"{option} '{Printable.Escape(value).Replace("'", @"'\''", StringComparison.Ordinal)}'";
    }

    private string Choose(string parameter, string flag) => AreFlags ? flag : parameter;
}
