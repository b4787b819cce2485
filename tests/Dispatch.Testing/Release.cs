using System.Text.Json.Nodes;

namespace Dispatch.Testing;

/// <summary>The recording of a released version: a folder of <c>tests/Releases</c>, named for its commit.</summary>
public sealed class Release(string commit)
{
    private const string RecorderFolder = "recorder";

    private static readonly string Root = TestFiles.InRepository("tests/Releases");

    /// <summary>The commits of all recorded releases.</summary>
    public static IEnumerable<string> Commits =>
        Directory.GetDirectories(Root).Select(Path.GetFileName).Where(name => name != RecorderFolder).Order();

    /// <summary>Fails with every broken promise in full, where <c>Assert.Empty</c> would cut the list short.</summary>
    public static void AssertKept(IEnumerable<string> brokenPromises)
    {
        var lines = brokenPromises.ToList();
        Assert.True(lines.Count == 0, $"This differs from the release:\n{string.Join('\n', lines)}");
    }

    public string PathOf(string file) => Path.Combine(Root, commit, file);

    public string ReadText(string file) => File.ReadAllText(PathOf(file));

    public JsonNode ReadJson(string file) => JsonNode.Parse(ReadText(file));

    public List<JsonNode> ReadJsonLines(string file) => [.. File.ReadLines(PathOf(file)).Select(line => JsonNode.Parse(line))];
}
