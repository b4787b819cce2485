using System.Text.Json.Nodes;
using Dispatch.Formats.Sites;

namespace Dispatch.Service.Tests.Releases;

/// <summary>Today's service on a database that a release wrote, with the settings, the site file and the time of the recording.</summary>
internal sealed class UpgradedService : IAsyncDisposable
{
    /// <summary>By then, every recorded closure has ended, every load is ready, and a failed pick may be tried again.</summary>
    public const int SecondsUntilNothingIsPutOff = 2 * 86_400;

    private UpgradedService(RecordedDatabase recorded) => Recorded = recorded;

    public RecordedDatabase Recorded { get; }

    public TestService Service { get; private set; }

    public RawDatabase Database { get; private set; }

    /// <summary>The rows as they were before today's service opened the database.</summary>
    public JsonObject ReleasedRows { get; private set; }

    public static async Task<UpgradedService> StartAsync(string commit, Db db)
    {
        var upgraded = new UpgradedService(new RecordedDatabase(commit, db));
        upgraded.Database = await RawDatabase.LoadAsync(db, upgraded.Recorded.Dump);
        upgraded.ReleasedRows = await upgraded.Database.ReadAsync();
        await upgraded.StartServiceAsync();
        return upgraded;
    }

    /// <summary>Sends the requests that follow with a key that the release made.</summary>
    public void UseKey(string id) => Service.Key = Recorded.SecretOf(id);

    public async Task<List<JsonNode>> ListAsync(string path) => [.. (await Service.GetAsync(path)).Succeeded().Json["items"].AsArray()];

    public async ValueTask DisposeAsync()
    {
        await Service.DisposeAsync();
        await Database.DisposeAsync();
    }

    private async Task StartServiceAsync()
    {
        var settings = Recorded.Settings;
        settings["ConnectionStrings:Dispatch"] = Database.PostgresConnectionString;

        // Without a broker, each vehicle's answer would say that there is none. A test service runs no workers, so nothing connects.
        settings["Dispatch:Vda5050:Broker"] = $"mqtt://127.0.0.1:{Loopback.FreePort()}";

        // The clock can be set only on a started service, so the first start is on an empty database.
        Service = await TestService.StartAsync(Db.Sqlite);
        Service.Clock.SetUtcNow(Recorded.StateRequestedAt);
        Service.Setup = Service.Setup with
        {
            DataDirectory = Database.DataDirectory,
            Site = SiteJson.Read(await File.ReadAllBytesAsync(Recorded.Release.PathOf("files/site.json"))),
            Settings = settings,
        };
        await Service.RestartAsync();
        UseKey("first-admin");
    }
}
