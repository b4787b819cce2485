using System.CommandLine;
using Dispatch.Formats.TaskLists;

namespace Dispatch.Cli.Replay;

/// <summary>The options that say how to read a task list.</summary>
internal sealed class ListOptions
{
    private static readonly OptionNames Names = OptionNames.CommandLine;

    private readonly Option<string> timeZone = new(Names.TimeZone)
    {
        Description = "For local times, such as Europe/Amsterdam.",
        HelpName = "ZONE",
    };

    private readonly Option<string> dateOrder = new(Names.DateOrder)
    {
        Description = "Where the dates do not decide it.",
        HelpName = "dmy|mdy",
    };

    private readonly Option<string> codePage = new(Names.CodePage)
    {
        Description = "If it is not Unicode. 1252 by default.",
        HelpName = "N",
    };

    public void AddTo(Command command)
    {
        command.Add(timeZone);
        command.Add(dateOrder);
        command.Add(codePage);
    }

    public TaskListOptions Read(ParseResult given) =>
        TaskListOptions.Parse(Names, given.GetValue(timeZone), given.GetValue(dateOrder), given.GetValue(codePage));
}
