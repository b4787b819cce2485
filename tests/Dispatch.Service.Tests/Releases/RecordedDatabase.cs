using System.Text.Json;
using System.Text.Json.Nodes;

namespace Dispatch.Service.Tests.Releases;

/// <summary>The files of a recording that belong to one of the two databases.</summary>
internal sealed class RecordedDatabase(string commit, Db db)
{
    private readonly string folder = db.ToString().ToLowerInvariant();

    public Release Release { get; } = new(commit);

    public string Dump => Release.ReadText($"{folder}/dump.sql");

    /// <summary>Each has the id of the key that asked, the path, the status and the body.</summary>
    public List<JsonNode> Answers => Release.ReadJsonLines($"{folder}/answers.jsonl");

    public List<JsonNode> Events => Release.ReadJsonLines($"{folder}/events.jsonl");

    /// <summary>The order, with its updates, that one vehicle was carrying out when the dump was made.</summary>
    public List<JsonNode> OrdersInProgress => Release.ReadJsonLines($"{folder}/orders.jsonl");

    public DateTimeOffset StateRequestedAt => Details["askedAt"].Deserialize<DateTimeOffset>();

    public Dictionary<string, string> Settings => EnvironmentNames.ToConfiguration(Details["settings"]);

    private JsonNode Details => field ??= Release.ReadJson($"{folder}/recording.json");

    public string SecretOf(string keyId) => (string)Details["testKeys"][keyId];
}
