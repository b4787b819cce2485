namespace Dispatch.Formats.TaskLists;

/// <summary>What the user calls each of the <see cref="TaskListOptions"/>, so that a message can say which option to set.</summary>
public sealed record OptionNames(string TimeZone, string DateOrder, string CodePage)
{
    public static OptionNames Query { get; } = new("timeZone", "dateOrder", "codePage");

    public static OptionNames CommandLine { get; } = new("--time-zone", "--date-order", "--code-page");
}
