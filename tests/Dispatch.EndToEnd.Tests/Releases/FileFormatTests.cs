using System.Text.Json.Nodes;

namespace Dispatch.EndToEnd.Tests.Releases;

/// <summary>Sites, scenarios, traces and scores are read and written as a release did.</summary>
public sealed class FileFormatTests
{
    [Theory, ClassData<EachRelease>]
    public async Task A_site_is_written_back_as_it_was(string commit)
    {
        var release = new Release(commit);

        await using var import = await RunAsync("import", release.PathOf("files/site.json"), "--out", "site.json");

        Assert.Equal(release.ReadText("files/site.json"), Written(import, "site.json"));
    }

    [Theory, ClassData<EachRelease>]
    public async Task A_seed_gives_the_same_scenario_file(string commit)
    {
        var release = new Release(commit);
        var options = "--out . --seeds 1 --tasks 8 --robots 2 --batteries".Split(' ');

        await using var generate = await RunAsync(["generate", release.PathOf("files/site.json"), .. options]);

        Assert.Equal(release.ReadText("files/generated.json"), Written(generate, "site-1.json"));
    }

    /// <summary>A better planner may change the figures. So only the corridor, which leaves no choice, is compared exactly.</summary>
    [Theory, ClassData<EachRelease>]
    public async Task Scenarios_still_run_and_their_traces_and_scores_keep_every_field(string commit)
    {
        var release = new Release(commit);
        string[] scenarios = ["files/corridor.json", "files/battery.json", "files/generated.json"];

        await using var simulate = await RunAsync(["simulate", .. scenarios.Select(release.PathOf), "--traces", ".", "--json"]);

        Assert.Equal(release.ReadText("files/corridor.jsonl"), Written(simulate, "corridor.jsonl"));

        var releasedEventFields = EventFields(release.ReadText("files/battery.jsonl"));
        Release.AssertKept(releasedEventFields.Except(EventFields(Written(simulate, "battery.jsonl"))));

        var releasedScoreFields = JsonShape.Of(release.ReadJson("files/scores.json"), "scores");
        Release.AssertKept(releasedScoreFields.Except(JsonShape.Of(JsonNode.Parse(simulate.Output), "scores")));
    }

    private static async Task<DispatchProcess> RunAsync(params string[] arguments)
    {
        var dispatch = DispatchProcess.Start(arguments);
        Assert.True(await dispatch.WaitForExitAsync() == 0, dispatch.Errors);
        return dispatch;
    }

    private static string Written(DispatchProcess dispatch, string file) =>
        File.ReadAllText(Path.Combine(dispatch.Folder, file)).ReplaceLineEndings("\n");

    private static IEnumerable<string> EventFields(string trace)
    {
        var events = trace.TrimEnd().Split('\n').Select(line => JsonNode.Parse(line));
        return events.SelectMany(traced => JsonShape.Of(traced, (string)traced["event"]));
    }
}
