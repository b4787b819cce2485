using Dispatch.Formats.TaskLists.Options;
using Dispatch.Planning;

namespace Dispatch.Formats.TaskLists.Tables;

/// <summary>What every step in reading one list shares: the user's options, and the faults and notes so far.</summary>
internal sealed class ListContext(TaskListOptions options)
{
    public TaskListOptions Options => options;

    public ListChoices Choices => options.Choices;

    public OptionNames Names => options.Names;

    public FaultList Faults { get; } = new();

    public ListNotes Notes { get; } = new();

    public void Refuse(TaskCell cell, string cause) => Faults.Add(cell.Field, $"{Printable.Quote(cell.Text)} {cause}");

    public void Warn(TaskCell cell, string cause) => Notes.Warn(cell.Field, cell.Text, cause);

    /// <summary>The option that leaves a column out, ready to be pasted.</summary>
    public string IgnoreColumn(string columnName) => Names.Spell(Names.IgnoreColumn, columnName);

    /// <summary>The option that gives a column a meaning, ready to be pasted.</summary>
    public string MapColumn(string columnName, string meaning) => Names.Spell(Names.MapColumn, $"{columnName}:{meaning}");

    /// <summary>The option that leaves a row out, ready to be pasted.</summary>
    public string IgnoreRow(Row row) => Names.Spell(Names.IgnoreRow, $"{row.Number}");
}
