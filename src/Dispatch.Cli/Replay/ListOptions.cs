using System.CommandLine;
using Dispatch.Formats.TaskLists;
using Dispatch.Formats.TaskLists.Options;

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

    private readonly Option<string[]> mapColumn = new(Names.MapColumn)
    {
        Description = "What a column holds, such as Slot:readyAt. May be repeated.",
        HelpName = "HEADING:COLUMN",
    };

    private readonly Option<string[]> mapPriority = new(Names.MapPriority)
    {
        Description = "What a priority means, such as P1:stat. May be repeated.",
        HelpName = "TEXT:PRIORITY",
    };

    private readonly Option<string[]> ignoreColumn = new(Names.IgnoreColumn)
    {
        Description = "A column to leave out. May be repeated.",
        HelpName = "HEADING",
    };

    private readonly Option<string[]> volatileColumn = new(Names.VolatileColumn)
    {
        Description = "A column to leave out, also of the tasks' ids. May be repeated.",
        HelpName = "HEADING",
    };

    private readonly Option<string[]> ignoreRow = new(Names.IgnoreRow)
    {
        Description = "A row to leave out. May be repeated.",
        HelpName = "N",
    };

    private readonly Option<string> hiddenRows = new(Names.HiddenRows)
    {
        Description = "For rows that are hidden or filtered out.",
        HelpName = "skip|include",
    };

    private readonly Option<string> struckRows = new(Names.StruckRows)
    {
        Description = "For rows that are struck through.",
        HelpName = "skip|include",
    };

    private readonly Option<string> sheetName = new(Names.SheetName)
    {
        Description = "The sheet to read, where several list tasks.",
        HelpName = "NAME",
    };

    public void AddTo(Command command)
    {
        command.Add(timeZone);
        command.Add(dateOrder);
        command.Add(codePage);
        command.Add(mapColumn);
        command.Add(mapPriority);
        command.Add(ignoreColumn);
        command.Add(volatileColumn);
        command.Add(ignoreRow);
        command.Add(hiddenRows);
        command.Add(struckRows);
        command.Add(sheetName);
    }

    public TaskListOptions Read(ParseResult given)
    {
        var written = new WrittenChoices
        {
            MapColumn = given.GetValue(mapColumn),
            MapPriority = given.GetValue(mapPriority),
            IgnoreColumn = given.GetValue(ignoreColumn),
            VolatileColumn = given.GetValue(volatileColumn),
            IgnoreRow = given.GetValue(ignoreRow),
            HiddenRows = given.GetValue(hiddenRows),
            StruckRows = given.GetValue(struckRows),
            SheetName = given.GetValue(sheetName),
        };
        return TaskListOptions.Parse(Names, given.GetValue(timeZone), given.GetValue(dateOrder), given.GetValue(codePage)).With(written);
    }
}
