using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Dispatch.Service.Tests.Releases;

/// <summary>Today's service opens a release's database, and tells its callers what the release told them.</summary>
public class StoredDataTests
{
    private const string ApiPrefix = "/api/v1/";

    [Theory, ClassData<EachReleasedDatabase>]
    public async Task Every_row_event_key_and_answer_outlives_the_upgrade(string commit, Db db)
    {
        await using var upgraded = await UpgradedService.StartAsync(commit, db);

        var lostRows = await LostRowsAsync(upgraded);
        var lostEvents = await LostEventsAsync(upgraded);
        var lostAnswers = await LostAnswersAsync(upgraded);

        Release.AssertKept([.. lostRows, .. lostEvents, .. lostAnswers]);
    }

    [Theory, ClassData<EachReleasedDatabase>]
    public async Task The_recording_fills_every_column(string commit, Db db)
    {
        await using var database = await RawDatabase.LoadAsync(db, new RecordedDatabase(commit, db).Dump);
        var tables = await database.ReadAsync();

        Assert.NotEmpty(tables);
        foreach (var (table, rowsByKey) in tables)
        {
            var cells = rowsByKey.AsObject().SelectMany(row => row.Value.AsObject()).ToList();
            var filledColumns = cells.Where(cell => cell.Value is not null).Select(cell => cell.Key);
            var emptyColumns = cells.Select(cell => cell.Key).Except(filledColumns);

            Assert.True(cells.Count > 0, $"The table {table} has no row.");
            Assert.Empty(emptyColumns);
        }
    }

    [Theory, ClassData<EachReleasedDatabase>]
    public void The_recording_asks_every_GET_route(string commit, Db db)
    {
        var answers = new RecordedDatabase(commit, db).Answers;
        var asked = answers.Select(answer => ApiPrefix + answer["path"].ToString().Split('?')[0]).Append($"{ApiPrefix}events").ToList();
        var routes = new Release(commit).ReadJson("openapi.json")["paths"].AsObject();

        foreach (var (route, _) in routes.Where(route => route.Value["get"] is not null))
        {
            var pattern = $"^{route.Replace("{id}", "[^/]+")}$";
            Assert.True(asked.Exists(path => Regex.IsMatch(path, pattern)), $"{route} was never asked.");
        }
    }

    private static async Task<List<string>> LostRowsAsync(UpgradedService upgraded)
    {
        // Each start is a commit that begins a new epoch, and skips ahead in the numbers.
        var expected = upgraded.ReleasedRows.DeepClone();
        var head = expected["head"]["1"].AsObject();
        head.Remove("epoch");
        head.Remove("revision");
        head.Remove("last_number");

        return JsonLosses.Find(expected, await upgraded.Database.ReadAsync(), "database");
    }

    private static async Task<List<string>> LostEventsAsync(UpgradedService upgraded)
    {
        var events = upgraded.Recorded.Events;
        Assert.Equal(upgraded.ReleasedRows["events"].AsObject().Count, events.Count);

        List<string> losses = [];
        using var stream = await EventReader.OpenAsync(upgraded.Service, "?after=0");
        foreach (var released in events)
        {
            losses.AddRange(JsonLosses.Find(released, await stream.NextAsync(), $"event {released["id"]}"));
        }

        return losses;
    }

    private static async Task<List<string>> LostAnswersAsync(UpgradedService upgraded)
    {
        List<string> losses = [];
        foreach (var released in upgraded.Recorded.Answers)
        {
            var keyId = (string)released["key"];
            var path = (string)released["path"];
            upgraded.UseKey(keyId);
            var answer = await upgraded.Service.GetAsync(path);

            var request = $"GET {path} as {keyId}";
            losses.AddRange(JsonLosses.Find(released["status"], JsonValue.Create(answer.Status), $"{request}: status"));
            losses.AddRange(JsonLosses.Find(released["body"], answer.Json, $"{request}: body"));
        }

        return losses;
    }
}
