using System.Text;
using Dispatch.Formats.Maps;
using Dispatch.Formats.TaskLists;
using Dispatch.Formats.TaskLists.Options;
using Dispatch.Planning;
using Dispatch.Planning.Sites;

namespace Dispatch.Formats.Tests.TaskLists;

/// <summary>Reads task lists as the service would in Amsterdam, on the morning of 30 January 2030.</summary>
internal static class Lists
{
    public static readonly SiteGraph Annex = new(MapImporter.ImportFile(PathOf("site.json")).Site);

    public static readonly TaskListOptions Amsterdam =
        TaskListOptions.Parse(OptionNames.Query, "Europe/Amsterdam") with { Now = At(30, 8, 0) };

    public static string PathOf(string name) => TestFiles.InRepository($"tests/Dispatch.Formats.Tests/TaskLists/Files/{name}");

    public static byte[] Sample(string name) => File.ReadAllBytes(PathOf(name));

    /// <summary>A local time, with the days counted from the start of January 2030.</summary>
    public static DateTimeOffset At(int day, int hour, int minute) =>
        new DateTimeOffset(2030, 1, 1, hour, minute, 0, TimeSpan.FromHours(1)).AddDays(day - 1);

    /// <param name="query">Options as a URL has them.</param>
    public static TaskListReading Read(byte[] file, string query = "", SiteGraph graph = null) =>
        TaskList.ReadWithNotes(file, graph ?? Annex, Amsterdam.With(Choices(query)));

    public static TaskListReading Read(string text, string query = "", SiteGraph graph = null) =>
        Read(Encoding.UTF8.GetBytes(text), query, graph);

    public static IReadOnlyList<InputFault> Faults(byte[] file, string query = "", SiteGraph graph = null) =>
        Assert.Throws<InvalidInputException>(() => Read(file, query, graph)).Faults;

    public static IReadOnlyList<InputFault> Faults(string text, string query = "", SiteGraph graph = null) =>
        Faults(Encoding.UTF8.GetBytes(text), query, graph);

    public static ListedTask Only(this TaskListReading list) => Assert.Single(list.Tasks);

    public static IEnumerable<string> PlacesLeftOut(this TaskListReading list) => list.LeftOut.Select(part => part.Place);

    /// <summary>Asserts that there is one fault, and that it is at the field and says the words.</summary>
    public static void AreOnly(this IReadOnlyList<InputFault> faults, string field, string words)
    {
        var fault = Assert.Single(faults);
        Assert.Equal(field, fault.Field);
        Assert.Contains(words, fault.Cause);
    }

    /// <summary>A site whose first place is linked to each of the others.</summary>
    public static SiteGraph Star(params string[] ids) => new(new Site(
        "star",
        [.. ids.Select(id => new Node(id, "1", 0, 0, []))],
        [.. ids.Skip(1).Select((id, index) => new Edge($"e{index}", ids[0], id, 5))],
        []));

    private static WrittenChoices Choices(string query)
    {
        var pairs = query.Split('&', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=', 2));
        var values = pairs.ToLookup(pair => pair[0], pair => Uri.UnescapeDataString(pair[1]));
        return new WrittenChoices
        {
            MapColumn = [.. values["mapColumn"]],
            MapPriority = [.. values["mapPriority"]],
            IgnoreColumn = [.. values["ignoreColumn"]],
            VolatileColumn = [.. values["volatileColumn"]],
            IgnoreRow = [.. values["ignoreRow"]],
            HiddenRows = values["hiddenRows"].SingleOrDefault(),
            StruckRows = values["struckRows"].SingleOrDefault(),
            SheetName = values["sheetName"].SingleOrDefault(),
        };
    }
}
