using Dispatch.Formats;
using Dispatch.Formats.TaskLists.Tables;
using Dispatch.Planning;
using Dispatch.Service.Http;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Service.Tasks;

/// <summary>Checks the names in a task list's query, since a misspelt <c>dryRun</c> would start real deliveries.</summary>
internal static class TaskListParameters
{
    private const string DryRun = "dryRun";

    /// <summary>Without one of these, a list is submitted or read wrongly. Without any other, a fault or a note asks for it.</summary>
    private static readonly string[] Guarded = [DryRun, "timeZone", "dateOrder", "codePage"];

    private static readonly string[] Known = [DryRun, .. typeof(TaskListQuery).GetProperties().Select(property => property.Name)];

    /// <returns>A warning for each unknown parameter.</returns>
    /// <exception cref="RefusalException">A name is a near miss.</exception>
    public static List<string> Check(IQueryCollection query)
    {
        var notes = new ListNotes();
        foreach (var name in query.Keys.Except(Known, StringComparer.OrdinalIgnoreCase))
        {
            if (FindMeant(name) is { } meant)
            {
                var fault = new InputFault(Printable.Excerpt(name), $"is not a parameter; did you mean '{meant}'? Nothing was submitted");
                throw new RefusalException(StatusCodes.Status400BadRequest, [fault]);
            }

            notes.Warn("query", name, "is not a parameter, and has no effect");
        }

        return notes.AllWarnings();
    }

    private static string? FindMeant(string name)
    {
        var letters = string.Concat(name.Where(char.IsLetter));
        if (letters.Equals("dry", StringComparison.OrdinalIgnoreCase) || letters.Contains(DryRun, StringComparison.OrdinalIgnoreCase))
        {
            return DryRun;
        }

        return Array.Find(Guarded, guarded => Spelling.IsTypoOf(name, guarded));
    }
}
